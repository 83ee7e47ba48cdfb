#include "core/model/detail/regroup.h"

#include <map>
#include <unordered_set>

namespace tawami::model_detail {

namespace {

class Regrouper {
public:
    explicit Regrouper(const Document& old) : m_old(old) {}

    /// The members of `entry`, which is opened if need be. Other groups are closed.
    Members& enter(const GroupEntry* entry) {
        if (!entry) {
            m_open.clear();
            return m_top;
        }
        const auto found = std::ranges::find(m_open, entry, &Open::first);
        if (found != m_open.end()) {
            m_open.erase(found + 1, m_open.end());
            return *m_open.back().second;
        }
        Branch branch{entry->id, entry->group};
        if (!m_seen.insert(entry).second) {
            Group copy = *entry->group;
            copy.markup = {};
            branch = {0, Shared(std::move(copy))};
        }
        Member& added = enter(m_old.parentOf(entry->id)).emplace_back(std::move(branch));
        return *m_open.emplace_back(entry, &std::get<Branch>(added).members).second;
    }

    Members finish() && { return std::move(m_top); }

private:
    using Open = std::pair<const GroupEntry*, Members*>;

    const Document& m_old;
    Members m_top;
    std::vector<Open> m_open;
    std::unordered_set<const GroupEntry*> m_seen;
};

} // namespace

Members regrouped(const Document& old, std::span<const Item> items) {
    if (old.groups().empty())
        return {items.begin(), items.end()};

    // For each old place, the next at which an object stays.
    const std::size_t count = old.items().size();
    std::vector<std::size_t> nextKept(count + 1, count);
    for (const Item& item : items) {
        if (old.find(item.id()))
            nextKept[old.indexOf(item.id())] = old.indexOf(item.id());
    }
    for (std::size_t i = count; i-- > 0;)
        nextKept[i] = std::min(nextKept[i], nextKept[i + 1]);
    // An empty group that stays keeps its place behind that object.
    std::map<std::size_t, std::vector<const GroupEntry*>> emptyBehind;
    for (const GroupEntry& entry : old.groups()) {
        if (nextKept[entry.first] >= entry.end && (entry->isLayer || entry.first == entry.end))
            emptyBehind[nextKept[entry.first]].push_back(&entry);
    }

    Regrouper regrouper(old);
    const auto addEmptyBehind = [&](std::size_t index) {
        if (const auto empty = emptyBehind.extract(index)) {
            for (const GroupEntry* entry : empty.mapped())
                regrouper.enter(entry);
        }
    };
    for (const Item& item : items) {
        if (old.find(item.id()))
            addEmptyBehind(old.indexOf(item.id()));
        regrouper.enter(old.parentOf(item.id())).emplace_back(item);
    }
    addEmptyBehind(count);
    return std::move(regrouper).finish();
}

} // namespace tawami::model_detail
