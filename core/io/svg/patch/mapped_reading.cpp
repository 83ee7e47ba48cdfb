#include "core/io/svg/patch/mapped_reading.h"

#include "core/io/errors.h"

namespace tawami::svg {

namespace {

/// Without what a file does not give back: objects with no curves, and plain groups of nothing.
Members asReadBack(Members members) {
    for (Member& member : members) {
        if (auto* branch = std::get_if<Branch>(&member)) {
            branch->members = asReadBack(std::move(branch->members));
            if (Group group = *branch->group; passOpacityOn(group, branch->members))
                branch->group = Shared(std::move(group));
        }
    }
    std::erase_if(members, [](const Member& member) {
        const auto* branch = std::get_if<Branch>(&member);
        return branch ? branch->members.empty() && !branch->group->isLayer && !branch->group->markup
                      : std::get<Item>(member).segmentCount() == 0;
    });
    return members;
}

} // namespace

MappedReading::MappedReading(const SourceText& text)
    : m_reader(text.toString().toUtf8(), m_budget), m_document(m_reader.read()) {
    std::vector<SourceNode*> nodes;
    text.root().forEachElement([&](SourceNode& node) { nodes.push_back(&node); });
    std::vector<const Element*> elements;
    source().root().forEachElement([&](const Element& element) { elements.push_back(&element); });
    if (nodes.size() != elements.size())
        throw FormatError("its entities hold elements, so its text cannot be edited in place");
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        m_nodes[elements[i]] = nodes[i];
        m_elements[nodes[i]] = elements[i];
    }
}

std::vector<Drawn> MappedReading::byElement(const Members& members) const {
    std::vector<Drawn> all;
    for (const Member& member : members) {
        const Origin* origin = originOf(idOf(member));
        if (all.empty() || !origin || all.back().origin != origin)
            all.push_back({origin});
        all.back().members.push_back(member);
    }
    return all;
}

bool MappedReading::isOpen(const Drawn& drawn) const {
    return drawn.origin && drawn.origin->isOpen && drawn.branch();
}

Branch MappedReading::asRoot(const Document& document) const {
    Members members = asReadBack(document.tree());
    const Origin* origin = members.size() == 1 ? originOf(idOf(members[0])) : nullptr;
    if (origin && !origin->element->parent && std::holds_alternative<Branch>(members[0]))
        return std::get<Branch>(std::move(members[0]));
    return {0, Shared(Group{}), std::move(members)};
}

} // namespace tawami::svg
