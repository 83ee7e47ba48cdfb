#pragma once

#include "core/io/svg/patch/source_text.h"
#include "core/io/svg/tree_reader.h"

namespace tawami::svg {

/// The members that one element draws.
struct Drawn {
    /// Null for a member that no element of the text stands for.
    const Origin* origin = nullptr;
    Members members;

    /// Null unless it is one group.
    [[nodiscard]] const Branch* branch() const {
        return members.size() == 1 ? std::get_if<Branch>(members.data()) : nullptr;
    }
};

/// What a text draws as it stands, with the way from each member back to its node.
class MappedReading {
public:
    /// Throws FormatError.
    explicit MappedReading(const SourceText& text);

    [[nodiscard]] const Document& document() const { return m_document; }
    Source& source() { return m_reader.source(); }
    [[nodiscard]] SourceNode& nodeOf(const Element& element) const { return *m_nodes.at(&element); }
    [[nodiscard]] const Element& elementOf(const SourceNode& node) const {
        return *m_elements.at(&node);
    }
    [[nodiscard]] const Origin* originOf(ObjectId id) const { return m_reader.originOf(id); }
    /// The user space of what is directly in the root.
    [[nodiscard]] const Affine& rootSpace() const { return m_reader.rootSpace(); }

    /// Members of this document, or of an edited copy, by the elements that they came from.
    [[nodiscard]] std::vector<Drawn> byElement(const Members& members) const;
    /// Whether it is a group whose members have elements of their own.
    [[nodiscard]] bool isOpen(const Drawn& drawn) const;
    /// All of a document as the one group that the root element is. As in a reading, a group of one
    /// object has passed its opacity on.
    [[nodiscard]] Branch asRoot(const Document& document) const;

private:
    Budget m_budget;
    TreeReader m_reader;
    Document m_document;
    std::unordered_map<const Element*, SourceNode*> m_nodes;
    std::unordered_map<const SourceNode*, const Element*> m_elements;
};

} // namespace tawami::svg
