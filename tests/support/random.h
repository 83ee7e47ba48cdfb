#pragma once

#include "core/geometry/bspline.h"

#include <random>

namespace tawami::test {

enum class Weights : unsigned char { None, Positive, AnySign };

/// Seeded random geometry, so that a failure repeats.
class Random {
public:
    explicit Random(unsigned seed = 1) : m_engine(seed) {}

    double number(double from = 0, double to = 1) {
        return std::uniform_real_distribution(from, to)(m_engine);
    }
    int integer(int from, int to) { return std::uniform_int_distribution(from, to)(m_engine); }
    double normal(double deviation) { return std::normal_distribution(0.0, deviation)(m_engine); }
    Vec2 point(double size = 100) { return {number(0, size), number(0, size)}; }

    Bezier curve(int degree, Weights weights = Weights::None) {
        while (true) {
            std::vector<ControlPoint> controls(degree + 1);
            for (int i = 0; i <= degree; ++i) {
                controls[i].position = point();
                if (weights != Weights::None)
                    controls[i].weight = std::exp(number(-1.5, 1.5));
                if (weights == Weights::AnySign && i > 0 && i < degree && integer(0, 1) == 0)
                    controls[i].weight = integer(0, 1) * number(-0.6, 0);
            }
            Bezier result{std::span<const ControlPoint>(controls)};
            if (staysInSight(result))
                return result;
        }
    }

    /// Uneven knots, some of them double.
    BSpline spline(int degree, bool closed) {
        const int count = degree + integer(2, 6);
        std::vector<Vec2> points(count);
        std::ranges::generate(points, [&] { return point(); });
        std::vector<double> knots{0};
        while (std::ssize(knots) < (closed ? count : count + degree + 1)) {
            const bool repeat = degree > 1 && knots.size() % 4 == 2;
            knots.push_back(knots.back() + (repeat ? 0 : number(0.3, 2)));
        }
        if (closed)
            return BSpline::periodic(degree, knots, knots.back() + 1, points);
        return {degree, knots, points, false};
    }

private:
    static bool staysInSight(const Bezier& curve) {
        for (int i = 0; i <= 50; ++i) {
            if (!(length(pointAt(curve, i / 50.0)) < 1000))
                return false;
        }
        return isBounded(curve);
    }

    std::mt19937 m_engine;
};

} // namespace tawami::test
