#include "core/fit/detail/piece_terms.h"

#include "core/fit/detail/feet.h"
#include "core/fit/detail/tactics.h"

namespace tawami::fit_detail {

namespace {

/// Errors are checked at samples only, so a little of the tolerance is kept for what lies between.
constexpr double kUsableTolerance = 0.98;

template <int Size>
class TermBuilder {
public:
    using Row = std::array<double, Size>;

    TermBuilder(PieceTerms& terms, const FitOptions& options)
        : m_terms(terms), m_stiffness(tacticsFor(options).stiffness),
          m_knee(tacticsFor(options).knee * options.tolerance) {}

    /// Adds weight · value², where `row` is the value's gradient.
    void addSquare(const Row& row, double value, double weight) {
        add(row, weight * value, weight);
        m_terms.energy += weight * value * value;
    }

    /// The same for a distance, which must also stay within `slack` tolerances. Returns the
    /// stiffness that this gives at right angles to it.
    double addDistance(const Row& row, double distance, double weight, double slack) {
        const double excess = std::max(distance - slack * m_knee, 0.0);
        const double stiffness = excess > 0 ? m_stiffness * std::max(weight, 1.0) : 0;
        const double force = weight * distance + stiffness * excess;
        add(row, force, weight + stiffness);
        m_terms.energy += weight * distance * distance + stiffness * excess * excess;
        return excess > 0 ? force / distance : weight;
    }

    void addPull(Unknown unknown, double value, double weight) {
        m_terms.gradient[unknown] += weight * value;
        m_terms.hessian[unknown][unknown] += weight;
        m_terms.energy += weight * value * value;
    }

private:
    void add(const Row& row, double force, double stiffness) {
#pragma GCC unroll 16
        for (int i = 0; i < Size; ++i) {
            m_terms.gradient[i] += force * row[i];
            const double scaled = stiffness * row[i];
#pragma GCC unroll 16
            for (int j = 0; j <= i; ++j)
                m_terms.hessian[i][j] += scaled * row[j];
        }
    }

    PieceTerms& m_terms;
    double m_stiffness;
    double m_knee;
};

/// How a foot moves along a direction with each unknown, for lines and polynomial cubics.
class PolynomialGradient {
public:
    static constexpr int kSize = EndY + 1;
    static constexpr bool kIsRational = false;

    PolynomialGradient(const Piece& piece, const Node& /*end*/, const PieceControls& controls)
        : m_isLine(piece.kind == PieceKind::Line), m_leaving(controls[1].xy),
          m_arriving(controls[2].xy - controls[3].xy) {}

    std::array<double, kSize> operator()(const Foot& foot, Vec2 n) const {
        const double u = foot.u;
        const double v = 1 - u;
        if (m_isLine)
            return {v * n.x, v * n.y, 0, 0, 0, 0, u * n.x, u * n.y};
        const double first = 3 * v * v * u;
        const double second = 3 * v * u * u;
        const double start = v * v * v + first;
        return {start * n.x,
                start * n.y,
                first * cross(m_leaving, n),
                first * dot(m_leaving, n),
                second * dot(m_arriving, n),
                second * cross(m_arriving, n),
                (1 - start) * n.x,
                (1 - start) * n.y};
    }

private:
    bool m_isLine;
    Vec2 m_leaving;
    Vec2 m_arriving;
};

/// The same for any piece, from finite differences of its control points.
class RationalGradient {
public:
    static constexpr int kSize = UnknownCount;
    static constexpr bool kIsRational = true;

    RationalGradient(const Piece& piece, const Node& end, const PieceControls& controls)
        : m_perTime(end.time > piece.start.time ? 1 / (end.time - piece.start.time) : 0) {
        constexpr double kStep = 1e-6;
        for (int k = 0; k < StartTime; ++k) {
            Piece moved = piece;
            Node movedEnd = end;
            nudge(moved, movedEnd, static_cast<Unknown>(k), kStep);
            const PieceControls changed = controlsOf(moved, movedEnd);
            const Vec2 shift = moved.start.point - piece.start.point;
            for (int i = 0; i < 4; ++i)
                m_rates[k][i] =
                    (1 / kStep) * (changed[i] - controls[i] + Homogeneous{changed[i].w * shift, 0});
        }
    }

    std::array<double, kSize> operator()(const Foot& foot, Vec2 n) const {
        const double u = foot.u;
        const double v = 1 - u;
        const std::array basis{v * v * v, 3 * v * v * u, 3 * v * u * u, u * u * u};
        const Vec2 scaled = n / foot.denominator;
        const double reach = dot(scaled, foot.point);
        std::array<double, kSize> row{};
        for (int k = 0; k < StartTime; ++k) {
            Homogeneous rate;
            for (int i = 0; i < 4; ++i)
                rate = rate + basis[i] * m_rates[k][i];
            row[k] = dot(scaled, rate.xy) - reach * rate.w;
        }
        const double speed = m_perTime * dot(n, foot.velocity);
        row[StartTime] = -v * speed;
        row[EndTime] = -u * speed;
        return row;
    }

private:
    double m_perTime;
    std::array<PieceControls, StartTime> m_rates;
};

/// The gradient of `leaving` · (the first chord angle) + `arriving` · (the second).
template <int Size>
std::array<double, Size> chordAngleRow(Vec2 chord, double leaving, double arriving) {
    const Vec2 swing = (arriving - leaving) / std::max(squaredLength(chord), kDistanceEpsilon) *
                       perpendicular(chord);
    return {-swing.x, -swing.y, leaving, 0, 0, -arriving, swing.x, swing.y};
}

/// Keeps a line's smooth ends along it, a conic free of inflections, and shapes near the usual.
template <int Size>
void addShapeTerms(TermBuilder<Size>& builder, const Track& track, const Piece& piece,
                   const Node& end, double tolerance) {
    // A tie outweighs any samples, even on a piece shorter than kShortTie tolerances. A pull only
    // settles what the samples leave open.
    constexpr double kTie = 1e4;
    constexpr double kShortTie = 10;
    constexpr double kPull = 0.1;
    const Vec2 chord = end.point - piece.start.point;
    const double unit = tolerance * tolerance;
    const double tie = kTie * (squaredLength(chord) + kShortTie * kShortTie * unit);
    if (piece.kind == PieceKind::Line) {
        if (!piece.start.isCorner)
            builder.addSquare(chordAngleRow<Size>(chord, 1, 0), 0, tie);
        if (!end.isCorner)
            builder.addSquare(chordAngleRow<Size>(chord, 0, 1), 0, tie);
        return;
    }
    if (piece.kind == PieceKind::Cubic) {
        const double usual =
            std::log(std::max(track.lengthBetween(piece.start.index, end.index), tolerance) / 3);
        builder.addPull(LeavingHandle, piece.cubic.logLeavingHandle - usual, kPull * unit);
        builder.addPull(ArrivingHandle, piece.cubic.logArrivingHandle - usual, kPull * unit);
        for (const Unknown weight : {FirstWeight, SecondWeight, LastWeight})
            builder.addPull(weight, piece.cubic.logWeights[weight - FirstWeight], kPull * unit);
        return;
    }
    builder.addPull(kFullness, piece.conic.logFullness, kPull * unit);
    builder.addPull(kSpeedRatio, piece.conic.logSpeedRatio, kPull * unit);
    // Each chord angle is held to this share of the other, more softly than a tie.
    constexpr double kMargin = 0.08;
    constexpr double kSoftness = 1e-2;

    const auto [leaving, arriving] = chordAngles(piece.start, end);
    for (const auto& [a, b] : {std::pair{1.0, -kMargin}, std::pair{-kMargin, 1.0}}) {
        if (const double lean = a * leaving + b * arriving; lean * (leaving + arriving) < 0)
            builder.addSquare(chordAngleRow<Size>(chord, a, b), lean, kSoftness * tie);
    }
}

/// From the track to a node.
Vec2 offsetFromTrack(const Track& track, const Node& node) {
    const Vec2 here = track.point(node.index);
    const Vec2 before = node.point - nearestOnChord(track.point(node.index - 1), here, node.point);
    const Vec2 after = node.point - nearestOnChord(here, track.point(node.index + 1), node.point);
    return squaredLength(before) < squaredLength(after) ? before : after;
}

template <class Gradient>
PieceTerms measureWith(const Track& track, Piece& piece, const Node& end,
                       const FitOptions& options) {
    const PieceControls controls = controlsOf(piece, end);
    const Gradient gradient(piece, end, controls);
    PieceTerms terms;
    TermBuilder<Gradient::kSize> builder(terms, options);
    double squaredError = 0;
    double worst = 0;
    forEachFoot(track, piece, end, PieceCurve<Gradient::kIsRational>(controls), options.tolerance,
                [&](int index, const Foot& foot, Vec2 target) {
                    const Sample& sample = track[index];
                    const Vec2 offset = foot.point - target;
                    const Vec2 axis = foot.isNearest ? perpendicular(foot.velocity) : offset;
                    const double size = length(axis);
                    const Vec2 n = size > 0 ? (std::copysign(1.0, dot(axis, offset)) / size) * axis
                                            : Vec2{1, 0};
                    const double error = dot(n, offset);
                    const double sideways =
                        builder.addDistance(gradient(foot, n), error, sample.weight, sample.slack);
                    if (track.isTimed())
                        builder.addSquare(gradient(foot, perpendicular(n)), 0, sideways);
                    squaredError += sample.weight * error * error;
                    if (error > worst * sample.slack) {
                        worst = error / sample.slack;
                        piece.worstOffset = index - piece.start.index;
                    }
                });
    piece.squaredError = squaredError;
    piece.worstRatio = worst / options.tolerance;

    // No sample holds back a node that runs out beyond the track, as a sharp corner may.
    constexpr double kAnchorWeight = 0.02;
    const Vec2 stray = offsetFromTrack(track, piece.start);
    const Vec2 n = normalized(stray);
    builder.addDistance({n.x, n.y}, length(stray), kAnchorWeight,
                        track.gapSlack() * std::min(track[piece.start.index].slack, 1.0F));
    addShapeTerms(builder, track, piece, end, options.tolerance);
    return terms;
}

/// Whether the curve between its feet stays near the track between their samples.
bool staysNearTrack(const Track& track, const Piece& piece, const Node& end,
                    const PieceControls& controls, double tolerance) {
    const PieceCurve<true> curve(controls);
    const double limit = kUsableTolerance * tolerance * track.gapSlack();
    bool isNear = true;
    Foot previous = curve.at(0);
    const auto checkUpTo = [&](const Foot& foot, int index) {
        // Checks lie a few tolerances apart, and close in the parameter, where a loop could hide.
        constexpr double kSpacing = 3;
        constexpr double kChecksPerPiece = 40;
        constexpr double kMostChecks = 32;
        const double span =
            (foot.u - previous.u) * std::max(length(foot.velocity), length(previous.velocity));
        const int parts = static_cast<int>(std::clamp(
            std::max(span / (kSpacing * tolerance), kChecksPerPiece * (foot.u - previous.u)) + 1,
            2.0, kMostChecks));
        for (int part = 1; part < parts && isNear; ++part) {
            const Vec2 point = piece.start.point +
                               curve.at(std::lerp(previous.u, foot.u, 1.0 * part / parts)).point;
            const auto isNearStep = [&](int to) {
                const double reach =
                    limit * std::min(1.0F, std::max(track[to - 1].slack, track[to].slack));
                return squaredLength(point - nearestOnChord(track.point(to - 1), track.point(to),
                                                            point)) <= reach * reach;
            };
            isNear = isNearStep(index) || isNearStep(index - 1) || isNearStep(index + 1);
        }
        previous = foot;
    };
    forEachFoot(track, piece, end, curve, tolerance,
                [&](int index, const Foot& foot, Vec2) { checkUpTo(foot, index); });
    checkUpTo(curve.at(1), end.index);
    return isNear && length(offsetFromTrack(track, piece.start)) <= limit;
}

} // namespace

PieceTerms measurePiece(const Track& track, Piece& piece, const Node& end,
                        const FitOptions& options) {
    return track.isTimed() || piece.kind == PieceKind::Conic
               ? measureWith<RationalGradient>(track, piece, end, options)
               : measureWith<PolynomialGradient>(track, piece, end, options);
}

void nudge(Piece& piece, Node& end, Unknown unknown, double amount) {
    const auto turn = [&](Vec2& tangent) {
        tangent = normalized(tangent + amount * perpendicular(tangent));
    };
    if (unknown == StartAngle) {
        turn(piece.start.out);
    } else if (unknown == EndAngle) {
        turn(end.in);
    } else {
        const bool isConic = piece.kind == PieceKind::Conic;
        auto& [firstWeight, secondWeight, lastWeight] = piece.cubic.logWeights;
        const std::array<double*, UnknownCount> values{
            &piece.start.point.x,
            &piece.start.point.y,
            nullptr,
            isConic ? &piece.conic.logFullness : &piece.cubic.logLeavingHandle,
            &piece.cubic.logArrivingHandle,
            nullptr,
            &end.point.x,
            &end.point.y,
            isConic ? &piece.conic.logSpeedRatio : &firstWeight,
            &secondWeight,
            &lastWeight,
            &piece.start.time,
            &end.time};

        *values[unknown] += amount;
    }
}

bool isSound(const Track& track, const Piece& piece, const Node& end, double tolerance) {

    if (!(piece.worstRatio <= kUsableTolerance))
        return false;
    const PieceControls controls = controlsOf(piece, end);
    if (piece.kind == PieceKind::Conic) {
        constexpr double kUnseenKink = 1e-3;
        const Vec2 arriving = controls[2].w / controls[3].w * controls[3].xy - controls[2].xy;
        if (std::abs(angleBetween(piece.start.out, controls[1].xy)) > kUnseenKink ||
            std::abs(angleBetween(end.in, arriving)) > kUnseenKink)
            return false;
    } else if (piece.kind == PieceKind::Cubic) {
        std::array<Vec2, 4> points;
        std::ranges::transform(controls, points.begin(), [](Homogeneous c) { return c.xy / c.w; });
        if (hasTangledHandles(points))
            return false;
    }
    return staysNearTrack(track, piece, end, controls, tolerance);
}

} // namespace tawami::fit_detail
