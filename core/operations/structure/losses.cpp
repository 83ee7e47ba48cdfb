#include "core/operations/structure/losses.h"

#include "core/model/changes.h"

namespace tawami {

namespace {

constexpr std::size_t kAbilityCount = static_cast<std::size_t>(Ability::Pins) + 1;

std::array<bool, kAbilityCount> abilitiesOf(const Object& object) {
    return {static_cast<bool>(object.text),
            static_cast<bool>(object.live),
            std::holds_alternative<TraceSource>(object.source),
            std::holds_alternative<StrokeSource>(object.source),
            std::holds_alternative<Metacircles>(object.shape),
            std::holds_alternative<SplinePath>(object.shape),
            object.glyph.has_value(),
            static_cast<bool>(object.symmetry),
            !object.pins.empty()};
}

bool isRetraced(const Document& before, const Document& after) {
    const auto optionsIn = [](const Document& document) {
        std::vector<TraceOptions> options;
        for (const GroupEntry& entry : document.groups()) {
            if (entry->trace)
                options.push_back(entry->trace->options);
        }
        for (const Item& item : document.items()) {
            if (const auto* trace = std::get_if<TraceSource>(&item->source))
                options.push_back(trace->options);
        }
        return options;
    };
    return optionsIn(before) != optionsIn(after);
}

} // namespace

std::vector<Ability> abilitiesLost(const Document& before, const Document& after) {
    std::array<std::ptrdiff_t, kAbilityCount> gains{};
    bool isDeletion = true;
    for (const ItemChange& change : changesBetween(before, after)) {
        isDeletion = isDeletion && !change.after;
        for (const auto& [item, sign] : {std::pair{change.before, -1}, {change.after, 1}}) {
            const auto abilities = item ? abilitiesOf(item->object()) : decltype(abilitiesOf({})){};
            for (std::size_t i = 0; i < kAbilityCount; ++i)
                gains[i] += abilities[i] ? sign : 0;
        }
    }
    if (isDeletion && after.items().size() < before.items().size())
        return {};

    const auto isTraced = [](const GroupEntry& entry) { return static_cast<bool>(entry->trace); };
    gains[static_cast<std::size_t>(Ability::Trace)] +=
        std::ranges::count_if(after.groups(), isTraced) -
        std::ranges::count_if(before.groups(), isTraced);
    const auto isSymmetric = [](const GroupEntry& entry) {
        return static_cast<bool>(entry->symmetry);
    };
    gains[static_cast<std::size_t>(Ability::Symmetry)] +=
        std::ranges::count_if(after.groups(), isSymmetric) -
        std::ranges::count_if(before.groups(), isSymmetric);
    // A trace that is made anew finds its own construction.
    if (std::ranges::min(gains) < 0 && isRetraced(before, after))
        gains[static_cast<std::size_t>(Ability::LiveShape)] =
            gains[static_cast<std::size_t>(Ability::Symmetry)] = 0;
    std::vector<Ability> lost;
    for (std::size_t i = 0; i < kAbilityCount; ++i) {
        if (gains[i] < 0)
            lost.push_back(static_cast<Ability>(i));
    }
    return lost;
}

} // namespace tawami
