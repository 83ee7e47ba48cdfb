#include "widgets/panels/trace/traced.h"

namespace tawami {

std::optional<Traced> Traced::find(const Document& document, ObjectId id) {
    if (const GroupEntry* group = document.findGroup(id);
        group && (*group)->trace && !(*group)->hidden) {
        const std::span<const Item> items = document.itemsIn(*group);
        return Traced{
            id, *(*group)->trace, {items.begin(), items.end()}, tawami::isEditable(document, id)};
    }
    const Item* item = document.find(id);
    const auto* source =
        item && !item->object().hidden ? std::get_if<TraceSource>(&item->object().source) : nullptr;
    return source ? std::optional(Traced{id, *source, {*item}, item->isEditable()}) : std::nullopt;
}

std::optional<Traced> Traced::chosenIn(const Editor& editor) {
    const Document& document = editor.document();
    std::optional<Traced> chosen;
    std::pair<bool, std::size_t> bestRank;
    const auto offer = [&](ObjectId id, std::size_t depth) {
        std::optional<Traced> traced = find(document, id);
        if (!traced)
            return;
        const std::pair rank(
            std::ranges::any_of(
                traced->items,
                [&](const Item& item) { return editor.selection().objects.contains(item.id()); }),
            depth);
        if (!chosen || rank > bestRank)
            std::tie(chosen, bestRank) = std::pair(std::move(traced), rank);
    };
    for (std::size_t i = 0; i < document.items().size(); ++i) {
        if (std::holds_alternative<TraceSource>(document.items()[i]->source))
            offer(document.items()[i].id(), i);
    }
    for (const GroupEntry& group : document.groups())
        offer(group.id, group.first);
    return chosen;
}

Path Traced::outline() const {
    Path path;
    for (const Item& item : items)
        std::ranges::copy(item.outline().contours, std::back_inserter(path.contours));
    return path;
}

} // namespace tawami
