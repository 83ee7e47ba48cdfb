#include "core/base/overloaded.h"
#include "core/model/detail/regroup.h"
#include "core/model/document.h"

#include <atomic>

namespace tawami {

namespace {

/// The object with its own flags, and those that groups impose.
Object inheriting(Object object, Inherited imposed) {
    const auto inherit = [](bool& flag, bool& isInherited, bool isImposed) {
        const bool isOwn = flag && !isInherited;
        flag = isOwn || isImposed;
        isInherited = flag && !isOwn;
    };
    inherit(object.hidden, object.inherited.hidden, imposed.hidden);
    inherit(object.locked, object.inherited.locked, imposed.locked);
    return object;
}

bool isInStep(const Object& object, Inherited imposed) {
    return (imposed.hidden ? object.hidden : !object.inherited.hidden) &&
           (imposed.locked ? object.locked : !object.inherited.locked);
}

/// The same for an object that comes from outside, which stays as hidden and as locked as it is.
Object arriving(Object object, Inherited imposed) {
    object.inherited = {object.inherited.hidden && imposed.hidden,
                        object.inherited.locked && imposed.locked};
    return inheriting(std::move(object), imposed);
}

ObjectId greatestId(const Members& members) {
    ObjectId greatest = 0;
    for (const Member& member : members) {
        const auto* branch = std::get_if<Branch>(&member);
        greatest = std::max({greatest, idOf(member), branch ? greatestId(branch->members) : 0});
    }
    return greatest;
}

} // namespace

/// Turns a tree into the list, the table and the slots.
class Document::Flattener {
public:
    explicit Flattener(Document& document) : m_document(document) {}

    void run(Members members) && {
        m_document.m_nextId = std::max(m_document.m_nextId, greatestId(members) + 1);
        add(members, kTopLevel, {});
        if (!std::ranges::is_sorted(m_slots, {}, &Slot::id))
            std::ranges::stable_sort(m_slots, {}, &Slot::id);
        m_items.shrink_to_fit();
        m_slots.shrink_to_fit();
        m_document.m_items = std::move(m_items);
        m_document.m_groups =
            m_groups.empty() ? nullptr
                             : std::make_shared<const std::vector<GroupEntry>>(std::move(m_groups));
        m_document.m_slots = std::make_shared<std::vector<Slot>>(std::move(m_slots));
    }

private:
    void add(Members& members, ObjectId parent, Inherited imposed) {
        for (Member& member : members) {
            const ObjectId id = idOf(member) == 0 ? m_document.takeId() : idOf(member);
            match(
                member,
                [&](const Item& item) {
                    m_slots.push_back({id, parent, static_cast<std::uint32_t>(m_items.size())});
                    m_items.push_back(isInStep(item.object(), imposed)
                                          ? item.withId(id)
                                          : Item(id, inheriting(item.object(), imposed)));
                },
                [&](Branch& branch) {
                    const std::size_t row = m_groups.size();
                    m_slots.push_back({id, parent, static_cast<std::uint32_t>(row), true});
                    m_groups.push_back({id, parent, branch.group, m_items.size()});
                    add(branch.members, id,
                        {imposed.hidden || branch.group->hidden,
                         imposed.locked || branch.group->locked});
                    m_groups[row].end = m_items.size();
                    m_groups[row].nextRow = m_groups.size();
                });
        }
    }

    Document& m_document;
    std::vector<Item> m_items;
    std::vector<GroupEntry> m_groups;
    std::vector<Slot> m_slots;
};

void Document::setItems(std::vector<Item> items) {
    for (Item& item : items) {
        const Inherited imposed = imposedOn(item.id());
        if (!isInStep(item.object(), imposed))
            item = {item.id(), arriving(item.object(), imposed)};
    }
    if (std::ranges::equal(items, m_items, {}, &Item::id, &Item::id))
        m_items = std::move(items);
    else
        setTree(model_detail::regrouped(*this, items));
}

ObjectId Document::add(Object object) {
    if (m_slots.use_count() != 1)
        m_slots = m_slots ? std::make_shared<std::vector<Slot>>(*m_slots)
                          : std::make_shared<std::vector<Slot>>();
    // A copy on another thread may have let go of the slots only just now.
    std::atomic_thread_fence(std::memory_order_acquire);
    m_items.emplace_back(m_nextId, arriving(std::move(object), {}));
    m_slots->push_back({m_nextId, kTopLevel, static_cast<std::uint32_t>(m_items.size() - 1)});
    return takeId();
}

const Item* Document::find(ObjectId id) const {
    const Slot* slot = slotOf(id);
    return slot && !slot->isGroup ? &m_items[slot->index] : nullptr;
}

std::size_t Document::indexOf(ObjectId id) const {
    if (const Item* item = find(id))
        return item - m_items.data();
    throw std::out_of_range("the document has no such object");
}

void Document::replace(ObjectId id, Object object) {
    m_items[indexOf(id)] = {id, arriving(std::move(object), imposedOn(id))};
}

const GroupEntry* Document::findGroup(ObjectId id) const {
    const Slot* slot = m_groups ? slotOf(id) : nullptr;
    return slot && slot->isGroup ? &(*m_groups)[slot->index] : nullptr;
}

void Document::replaceGroup(ObjectId id, Group group) {
    const GroupEntry* old = findGroup(id);
    if (!old)
        throw std::out_of_range("the document has no such group");
    const bool imposesTheSame = group.hidden == (*old)->hidden && group.locked == (*old)->locked;
    std::vector<GroupEntry> rows = *m_groups;
    rows[old - m_groups->data()].group = Shared(std::move(group));
    m_groups = std::make_shared<const std::vector<GroupEntry>>(std::move(rows));
    if (!imposesTheSame)
        setTree(tree());
}

const GroupEntry* Document::parentOf(ObjectId id) const {
    const Slot* slot = m_groups ? slotOf(id) : nullptr;
    return slot && slot->parent != kTopLevel ? findGroup(slot->parent) : nullptr;
}

Members Document::tree(const GroupEntry* parent) const {
    Members members;
    forEachMember(
        parent, [&](const Item& item) { members.emplace_back(item); },
        [&](const GroupEntry& entry) {
            members.emplace_back(Branch{entry.id, entry.group, tree(&entry)});
        });
    return members;
}

void Document::setTree(Members members) {
    Flattener(*this).run(std::move(members));
}

const Document::Slot* Document::slotOf(ObjectId id) const {
    if (!m_slots)
        return nullptr;
    // Ids are given out in order from 1, so unless some have gone this is the place.
    if (id - 1 < m_slots->size() && (*m_slots)[id - 1].id == id)
        return &(*m_slots)[id - 1];
    const auto found = std::ranges::lower_bound(*m_slots, id, {}, &Slot::id);
    return found != m_slots->end() && found->id == id ? &*found : nullptr;
}

Inherited Document::imposedOn(ObjectId id) const {
    Inherited imposed;
    for (const GroupEntry* entry = parentOf(id); entry; entry = parentOf(entry->id))
        imposed = {imposed.hidden || (*entry)->hidden, imposed.locked || (*entry)->locked};
    return imposed;
}

} // namespace tawami
