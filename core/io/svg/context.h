#pragma once

#include "core/geometry/affine.h"
#include "core/io/svg/css.h"

#include <QStringList>

namespace tawami::svg {

/// What belongs to the file as a whole.
class Source {
public:
    /// Throws FormatError.
    explicit Source(const QByteArray& bytes);

    [[nodiscard]] const Element& root() const { return *m_root; }
    /// The element that "#id" or "url(#id)" names; null if it is not in this file.
    [[nodiscard]] const Element* find(const QString& reference) const;
    /// The same for the element's `href`.
    [[nodiscard]] const Element* linkedBy(const Element& element) const;

    /// Records something that the user should know, once.
    void notice(const QString& text);
    [[nodiscard]] const QStringList& notices() const { return m_notices; }

private:
    std::unique_ptr<Element> m_root;
    QHash<QString, const Element*> m_byId;
    QStringList m_notices;
};

/// What a percentage is a percentage of.
enum class Extent : unsigned char { Width, Height, Diagonal };

/// What an element inherits from those around it.
struct Context {
    Affine toDocument;
    Vec2 viewport{300, 150};
    double fontSize = 16;
    bool isHidden = false;
    QHash<QString, QString> properties;

    /// The context inside `element`, with its transform and its inheritable properties.
    [[nodiscard]] Context entering(const Element& element) const;

    QString operator[](const QString& property) const { return properties.value(property); }

    /// In user units; nothing unless `text` starts with a length.
    [[nodiscard]] std::optional<double> length(const QString& text, Extent extent) const;
    /// Two lengths from attributes, 0 where they are missing.
    [[nodiscard]] Vec2 point(const Element& element, const QString& x, const QString& y) const;
};

/// The identity if `text` has an error.
Affine parseTransform(const QString& text);

/// A number or a percentage, clamped to [0, 1].
double parseFraction(const QString& text, double fallback);

/// Nothing unless the element has a `viewBox` with an area.
std::optional<Rect> viewBoxOf(const Element& element);

/// Places `viewBox` in `port` as the element's `preserveAspectRatio` says.
Affine fitViewBox(const Element& element, const Rect& viewBox, const Rect& port);

} // namespace tawami::svg
