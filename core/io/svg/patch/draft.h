#pragma once

#include "core/io/svg/patch/source_text.h"
#include "core/io/svg/writer.h"

namespace tawami::svg {

/// An element of the text, and what it has to draw.
struct Placed {
    SourceNode* node = nullptr;
    /// For an open group, that group without its members.
    Members wanted;
    /// The user space that it stands in.
    Affine outer;
    bool isOpen = false;
    std::vector<Placed> inner;
    /// Its curves have changed, and its paints have not.
    bool isOnlyReshaped = false;
    /// It is our own writing, as a whole or in some properties.
    bool isPlain = false;
    int restylings = 0;
};

/// A file's text on its way to showing an edited drawing.
class PatchDraft {
public:
    /// `tolerance` is how far rounding may move a point, in document pixels.
    PatchDraft(SourceText& text, int usualDecimals, const Affine& rootSpace, double tolerance);

    SourceText& text() { return m_text; }
    Writer& writer() { return m_writer; }
    [[nodiscard]] double tolerance() const { return m_tolerance; }
    /// The file's own, or more if those would move a point of this space by over `most`.
    [[nodiscard]] int decimalsIn(const Affine& space, double most = kInfinity) const;

    /// Writes a member as a plain export does, before `next` or else last.
    Placed insert(const Member& member, SourceNode& parent, SourceNode* next, const Affine& space);
    /// The definitions inside it stay.
    void remove(SourceNode& node);
    /// Writes the members plainly in its place, with a notice.
    std::vector<Placed> rewrite(SourceNode& node, const Members& members, const Affine& space);

    /// Adds the definitions and the namespaces that our own writing needs, and no others.
    void complete();

    [[nodiscard]] QStringList notices() const;

private:
    void addDefinitionsFor(const QString& value, QSet<QString>& known);
    SourceNode& definitionsHome();

    SourceText& m_text;
    int m_usualDecimals;
    double m_tolerance;
    Writer m_writer;
    std::vector<SourceNode*> m_definitions;
    std::map<QString, int> m_rewritten;
};

} // namespace tawami::svg
