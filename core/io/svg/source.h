#pragma once

#include "core/io/svg/context.h"

#include <unordered_map>

namespace tawami::svg {

/// What belongs to the file as a whole.
class Source {
public:
    /// Throws FormatError.
    explicit Source(const QByteArray& bytes);

    [[nodiscard]] const Element& root() const { return *m_root; }
    /// The element that "#id" or "url(#id)" names; null if it is not in this file.
    [[nodiscard]] const Element* find(const QString& reference) const;
    /// Its `href`, with or without a namespace.
    [[nodiscard]] static QString linkOf(const Element& element);
    /// An attribute of Inkscape's or Sodipodi's, under whatever prefix the file gives it.
    [[nodiscard]] QString inkscape(const Element& element, const QString& name) const {
        return element[m_inkscape + name];
    }
    [[nodiscard]] QString sodipodi(const Element& element, const QString& name) const {
        return element[m_sodipodi + name];
    }

    /// The context of `element` as a child of `outer`, before its transform.
    Context styled(const Element& element, const Context& outer) {
        return outer.styledFor(element, m_sheet);
    }
    /// From its `style` and from the rules, the one that wins first.
    std::vector<css::Declaration> declarationsFor(const Element& element) {
        return m_sheet.declarationsFor(element);
    }
    /// The context of a definition that `user` refers to. Its properties come from where it stands,
    /// and its place from the user.
    Context ofDefinition(const Element& definition, const Context& user);

    /// Records something that the user should know, once.
    void notice(const QString& text);
    /// Something is drawn in this context, so what it ignored may show.
    void noticeIgnored(const Context& context, bool isText = false);
    [[nodiscard]] QStringList notices() const;
    /// A `use` draws this element.
    void noteCopy(const Element& element) { m_copied.insert(&element); }
    /// Notices about what does not show, and that a plain export does not keep.
    [[nodiscard]] QStringList unexported() const;

private:
    const Context& inPlace(const Element& element);

    std::unique_ptr<Element> m_root;
    css::StyleSheet m_sheet;
    QHash<QString, const Element*> m_byId;
    std::unordered_map<const Element*, Context> m_contexts;
    QString m_inkscape = "inkscape:";
    QString m_sodipodi = "sodipodi:";
    QStringList m_notices;
    QStringList m_ignored;
    QSet<const Element*> m_copied;
};

/// A gradient, pattern or filter with what it inherits through its chain of links.
class Definition {
public:
    Definition(const Element& element, const Source& source);

    [[nodiscard]] const Element& element() const { return *m_chain.front(); }
    [[nodiscard]] QString attribute(const QString& name, const QString& fallback = {}) const;
    /// The first in the chain that has a child of this kind, or with no kind any that is drawn.
    [[nodiscard]] const Element& holderOf(const QString& kind = {}) const;
    /// Its x, y, width and height, by default those of `fallback` as shares.
    [[nodiscard]] Rect region(const Context& context, const Rect& fallback) const;

private:
    std::vector<const Element*> m_chain;
};

inline constexpr const char* kSvgNamespace = "http://www.w3.org/2000/svg";
inline constexpr const char* kInkscapeNamespace = "http://www.inkscape.org/namespaces/inkscape";
inline constexpr const char* kSodipodiNamespace =
    "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd";

} // namespace tawami::svg
