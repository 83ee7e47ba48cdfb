#pragma once

#include "core/geometry/homogeneous.h"

namespace tawami {

/// The degree of the squared distance's derivative on the highest rational curve.
inline constexpr int kMaxPolynomialDegree = 3 * kMaxDegree - 1;

inline constexpr auto kBinomials = [] {
    std::array<std::array<double, kMaxPolynomialDegree + 1>, kMaxPolynomialDegree + 1> table{};
    for (int n = 0; n <= kMaxPolynomialDegree; ++n) {
        table[n][0] = 1;
        for (int k = 1; k <= n; ++k)
            table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
    }
    return table;
}();

/// A polynomial on [0, 1] in Bernstein form, on the stack, of any degree up to `Limit`.
template <class T, int Limit>
struct Bernstein {
    static constexpr int kLimit = Limit;

    std::array<T, Limit + 1> coefficients{};
    int order = 1;

    explicit Bernstein(int degree) : order(degree + 1) {}
    [[nodiscard]] int degree() const { return order - 1; }
    T& operator[](int i) { return coefficients[i]; }
    const T& operator[](int i) const { return coefficients[i]; }
};

/// The same with a degree that the compiler knows, so that every loop over it unrolls.
template <class T, int Degree>
struct FixedBernstein {
    static constexpr int kLimit = Degree;

    std::array<T, Degree + 1> coefficients{};

    explicit FixedBernstein(int /*degree*/) {}
    [[nodiscard]] static constexpr int degree() { return Degree; }
    T& operator[](int i) { return coefficients[i]; }
    const T& operator[](int i) const { return coefficients[i]; }
};

using Polynomial = Bernstein<double, kMaxPolynomialDegree>;
using HomogeneousCurve = Bernstein<Homogeneous, kMaxDegree>;

inline HomogeneousCurve lifted(const Bezier& curve, Vec2 origin) {
    HomogeneousCurve result(curve.degree());
    for (int i = 0; i <= curve.degree(); ++i)
        result[i] = lifted(curve.controls()[i], origin);
    return result;
}

/// De Casteljau's algorithm: leaves the part after `t` in `p` and returns the part before it.
template <class P>
P splitOffFront(P& p, double t) {
    P front(p.degree());
    for (int level = 0; level <= p.degree(); ++level) {
        front[level] = p[0];
        for (int i = 0; i < p.degree() - level; ++i)
            p[i] = p[i] + t * (p[i + 1] - p[i]);
    }
    return front;
}

/// The part over [from, to], stretched to [0, 1].
template <class P>
P restricted(P p, double from, double to) {
    // Cutting the longer part first keeps the second cut's divisor large.
    if (std::abs(to) >= std::abs(1 - from)) {
        P front = splitOffFront(p, to);
        splitOffFront(front, from / to);
        return front;
    }
    splitOffFront(p, from);
    return splitOffFront(p, (to - from) / (1 - from));
}

template <class T>
struct ValueAndSlope {
    T value;
    T slope;
};

/// Needs a degree of at least 1.
template <class P>
auto evaluate(P p, double t) {
    for (int size = p.degree(); size > 1; --size) {
        for (int i = 0; i < size; ++i)
            p[i] = p[i] + t * (p[i + 1] - p[i]);
    }
    const auto step = p[1] - p[0];
    return ValueAndSlope<std::remove_const_t<decltype(step)>>{
        p[0] + t * step, static_cast<double>(p.degree()) * step};
}

/// An upper bound on how often `p` passes between negative and not negative; exact up to 1.
template <class P>
int signChanges(const P& p) {
    int count = 0;
    for (int i = 0; i < p.degree(); ++i)
        count += static_cast<int>((p[i] < 0) != (p[i + 1] < 0));
    return count;
}

/// Where the control polygon of `p` first changes sign: close to the root, if there is one only.
template <class P>
double polygonCrossing(const P& p) {
    int i = 0;
    for (int k = 1; k < p.degree(); ++k)
        i += static_cast<int>((p[k] < 0) == (p[0] < 0));
    return (i + p[i] / (p[i] - p[i + 1])) / p.degree();
}

/// The only root in [0, 1] of a function that rises through zero, by Newton's method kept inside
/// a shrinking bracket. `function` returns a ValueAndSlope.
template <class Function>
double bracketedRoot(Function function, double guess) {
    constexpr int kMaxSteps = 100;
    // Newton's method squares the error, so a step this small leaves none.
    constexpr double kLastStep = 1e-7;
    double low = 0;
    double high = 1;
    double t = guess;
    for (int step = 0; step < kMaxSteps; ++step) {
        const auto [value, slope] = function(t);
        low = value < 0 ? t : low;
        high = value < 0 ? high : t;
        const double next = t - value / slope;
        if (!(slope > 0 && low <= next && next <= high)) [[unlikely]] {
            t = 0.5 * (low + high);
            if (high - low < std::numeric_limits<double>::epsilon())
                break;
        } else if (std::abs(next - t) < kLastStep) {
            return next;
        } else {
            t = next;
        }
    }
    return t;
}

/// Calls `visit(t, rising)`, in order of t, wherever `p` passes between negative and not negative.
template <class Visit>
void forEachCrossing(Polynomial p, const Visit& visit, double from = 0, double to = 1) {
    constexpr double kNarrowest = 1e-13;
    const int changes = signChanges(p);
    if (changes > 1 && to - from > kNarrowest) {
        const double middle = 0.5 * (from + to);
        forEachCrossing(splitOffFront(p, 0.5), visit, from, middle);
        forEachCrossing(p, visit, middle, to);
    } else if (changes % 2 == 1) {
        const bool rising = p[0] < 0;
        const double sign = rising ? 1 : -1;
        const double root = bracketedRoot(
            [&](double t) {
                const auto [value, slope] = evaluate(p, t);
                return ValueAndSlope<double>{sign * value, sign * slope};
            },
            changes == 1 ? polygonCrossing(p) : 0.5);
        visit(from + root * (to - from), rising);
    }
}

/// The numerator X′W − XW′ of a rational curve's derivative, up to a positive factor.
inline Bernstein<Vec2, 2 * kMaxDegree - 1> hodograph(const HomogeneousCurve& curve) {
    const int n = curve.degree();
    Bernstein<Vec2, 2 * kMaxDegree - 1> result(2 * n - 1);
    for (int i = 0; i < n; ++i) {
        const Homogeneous step = kBinomials[n - 1][i] * (curve[i + 1] - curve[i]);
        for (int j = 0; j <= n; ++j)
            result[i + j] += kBinomials[n][j] * (curve[j].w * step.xy - step.w * curve[j].xy);
    }
    for (int k = 0; k <= result.degree(); ++k)
        result[k] = result[k] / kBinomials[result.degree()][k];
    return result;
}

} // namespace tawami
