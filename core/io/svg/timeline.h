#pragma once

#include "core/io/svg/tag.h"
#include "core/operations/morph/keyed_shape.h"

#include <QStringList>

namespace tawami::svg {

/// With at most four decimals, and no zero before the point.
QString shortNumber(double value);

/// When each key of one shape is reached in a cycle of a SMIL animation.
class Timeline {
public:
    using ValueOf = std::function<QString(const KeyedShape::Key&)>;

    Timeline(const KeyedShape& shape, const Playback& playback);

    /// Sets the attribute to its first value, unless that is the `usual` one, and animates it if it
    /// changes.
    void animate(Tag& tag, const QString& name, const ValueOf& valueOf,
                 const QString& usual = {}) const;
    /// Adds one step to a gradient's transform, after those that it has.
    void transform(Tag& gradient, const QString& type, const ValueOf& valueOf) const;
    /// Shows a shape that lasts only a part of the morph during that part.
    void limit(Tag& tag) const;

private:
    struct Stop {
        /// A share of the cycle.
        double time = 0;
        std::size_t key = 0;
        EasingCurve easing;
    };

    [[nodiscard]] double cycleTimeOf(double time, bool isOnWayBack) const;
    [[nodiscard]] QStringList valuesBy(const ValueOf& valueOf) const;
    [[nodiscard]] Tag animation(const QString& element, const QString& name,
                                const QStringList& values) const;
    void repeat(Tag& tag) const;

    const KeyedShape& m_shape;
    const Playback& m_playback;
    bool m_returns;
    double m_seconds;
    std::vector<Stop> m_stops;
};

} // namespace tawami::svg
