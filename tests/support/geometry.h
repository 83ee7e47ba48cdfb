#pragma once

#include "core/geometry/closest_point.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"

#include <QTest>

namespace tawami::test {

inline QString describe(double value) {
    return QString::number(value, 'g', 15);
}

inline QString describe(Vec2 p) {
    return QString("(%1, %2)").arg(describe(p.x), describe(p.y));
}

inline double gap(double a, double b) {
    return std::abs(a - b);
}

inline double gap(Vec2 a, Vec2 b) {
    return distance(a, b);
}

/// The value of an optional that the test expects to have one; throwing fails the test.
template <class T>
T required(const std::optional<T>& value) {
    if (!value)
        throw std::logic_error("an expected value is missing");
    return *value;
}

inline Path pathOf(std::initializer_list<Bezier> curves, bool closed = false) {
    Contour contour;
    for (const Bezier& curve : curves)
        contour.append(curve);
    if (closed)
        contour.close();
    return {{contour}};
}

inline double distanceTo(const Path& path, Vec2 point) {
    return required(closestPointWithin(path, point)).distance;
}

/// The Hausdorff distance, from samples.
inline double pathDistance(const Path& a, const Path& b) {
    double worst = 0;
    for (const auto& pair : {std::pair{&a, &b}, std::pair{&b, &a}}) {
        forEachSegment(*pair.first, [&](const Bezier& curve, std::size_t, std::size_t) {
            for (int i = 0; i <= 32; ++i)
                worst = std::max(worst, distanceTo(*pair.second, pointAt(curve, i / 32.0)));
        });
    }
    return worst;
}

/// Holes count against it if they run anticlockwise.
inline double areaOf(const Path& path) {
    double area = 0;
    for (const Contour& contour : path.contours)
        area += signedArea(flattened(contour, 1e-4));
    return area;
}

inline Path disc(Vec2 centre, double radius) {
    return {{ellipse(Rect{centre, centre}.inflated(radius))}};
}

inline Path boxPath(Vec2 min, Vec2 max) {
    return {{rectangle({min, max})}};
}

/// How far the contour turns at a node, in radians; zero at an open end.
inline double turnAt(const Contour& contour, std::size_t node) {
    const auto before = contour.segmentBefore(node);
    const auto after = contour.segmentAfter(node);
    if (!before || !after)
        return 0;
    return std::abs(angleBetween(endTangent(contour.segments[*before].curve),
                                 startTangent(contour.segments[*after].curve)));
}

inline double sharpestTurn(const Contour& contour) {
    double sharpest = 0;
    for (std::size_t node = 0; node < contour.nodeCount(); ++node)
        sharpest = std::max(sharpest, turnAt(contour, node));
    return sharpest;
}

template <class T>
bool checkNear(T actual, std::type_identity_t<T> expected, double tolerance, const char* text,
               const char* file, int line) {
    if (gap(actual, expected) <= tolerance)
        return true;
    const QString message =
        QString("%1 is %2, not within %3 of %4")
            .arg(text, describe(actual), describe(tolerance), describe(expected));
    QTest::qFail(qPrintable(message), file, line);
    return false;
}

} // namespace tawami::test

/// For numbers and points.
#define COMPARE_NEAR(actual, expected, tolerance)                                                  \
    if (!tawami::test::checkNear(actual, expected, tolerance, #actual, __FILE__, __LINE__))        \
    return
