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
    const Item* front = editor.selected().frontmost;
    if (!front)
        return std::nullopt;
    std::optional<Traced> chosen = find(document, front->id());
    for (const GroupEntry* group = document.parentOf(front->id()); group && !chosen;
         group = document.parentOf(group->id))
        chosen = find(document, group->id);
    return chosen;
}

Path Traced::outline() const {
    Path path;
    for (const Item& item : items)
        std::ranges::copy(item.outline().contours, std::back_inserter(path.contours));
    return path;
}

} // namespace tawami
