#pragma once

#include "core/geometry/affine.h"
#include "core/io/css/colours.h"
#include "core/io/css/quantities.h"
#include "core/io/css/style_sheet.h"

#include <QSet>

namespace tawami::svg {

using Element = io_detail::XmlNode;

/// What a percentage is a percentage of.
enum class Extent : unsigned char { Width, Height, Diagonal };

/// Where an element stands, and the properties in force on it.
class Context {
public:
    Affine toDocument;
    Vec2 viewport{300, 150};
    /// What "context-fill" and "context-stroke" stand for, as values of those properties.
    QString contextFill = "none";
    QString contextStroke = "none";
    /// Inside a `use` or a definition, where ids would come many times.
    bool isCopy = false;
    /// Inside a `clipPath`, where only outlines count.
    bool isClipping = false;

    /// The same place with the properties of `element`, whose parent has these. Of the declarations
    /// for a property, the first that we accept is in force; the others are recorded as ignored.
    [[nodiscard]] Context styledFor(const Element& element, css::StyleSheet& sheet) const;

    /// For what a `use` or a marker of `user` draws.
    void takeContextPaintsFrom(const Context& user);
    /// The value of `fill` or `stroke`, with the context's in place of those that name it.
    [[nodiscard]] QString paint(const QString& property) const;

    /// Empty if the property has its initial value.
    QString operator[](const QString& property) const {
        return m_own.value(property, m_inherited.value(property));
    }
    [[nodiscard]] QString keyword(const QString& property) const {
        return (*this)[property].toLower();
    }
    /// From 0 to 1, and 1 if it is not set.
    [[nodiscard]] double opacity(const QString& property) const;
    [[nodiscard]] std::optional<Colour> colour(const QString& text) const {
        return css::parseColour(text, colours());
    }
    [[nodiscard]] css::ColourContext colours() const;
    [[nodiscard]] double fontSize() const { return m_basis.fontSize; }
    [[nodiscard]] const css::LengthBasis& basis() const { return m_basis; }

    /// In user units; nothing unless `text` is a length.
    [[nodiscard]] std::optional<double> length(const QString& text, Extent extent) const;
    /// The same for an attribute, which CSS may overrule.
    [[nodiscard]] std::optional<double> length(const Element& element, const QString& name,
                                               Extent extent) const {
        return length(m_own.value(name, element[name]), extent);
    }
    /// Two of those, 0 where they are missing.
    [[nodiscard]] Vec2 point(const Element& element, const QString& x, const QString& y) const;
    /// The element's own transform, where `box` is what its `transform-box` names.
    [[nodiscard]] Affine transformIn(const Rect& box) const;

    /// The properties, here or further out, that were ignored and would change what is drawn.
    [[nodiscard]] QStringList ignored(bool isText) const {
        return isText ? m_ignored + m_ignoredInText : m_ignored;
    }

    /// Whether the paint is a `currentColor` that the drawing leaves open.
    [[nodiscard]] bool isCurrentColour(const QString& property) const;

private:
    /// Nothing if a variable is not set and has no fallback.
    [[nodiscard]] std::optional<QString> substituted(const QString& value, int& budget) const;
    void declareVariables(const std::vector<css::Declaration>& declarations);
    /// Whether it was accepted.
    bool declare(const css::Declaration& declaration, const Context& parent);
    void computeRelativeValues(const QSet<QString>& declared, const Context& parent);

    QHash<QString, QString> m_inherited;
    QHash<QString, QString> m_own;
    QHash<QString, QString> m_variables;
    css::LengthBasis m_basis;
    /// Nothing while the page around the drawing may set it.
    std::optional<Colour> m_colour;
    QStringList m_ignored;
    QStringList m_ignoredInText;
};

} // namespace tawami::svg
