#include "core/fit/detail/levenberg_marquardt.h"

#include "core/fit/detail/piece_terms.h"
#include "core/fit/detail/tactics.h"

#include <Eigen/Cholesky>

namespace tawami::fit_detail {

namespace {

constexpr int kHeld = -1;

/// Where each piece's unknowns lie in the chain's system.
struct Layout {
    std::vector<std::array<int, UnknownCount>> columns;
    int size = 0;
};

Layout layOut(const Chain& chain, bool isTimed) {
    Layout layout;
    layout.columns.resize(chain.size());
    for (auto& columns : layout.columns)
        columns.fill(kHeld);
    const int count = chain.size();
    for (int i = 0; i < count; ++i) {
        const Piece& piece = chain.pieces[i];
        auto& own = layout.columns[i];
        const bool isInner = i > 0 || chain.closed;
        auto& before = layout.columns[(i + count - 1) % count];
        if (isInner && !piece.start.isFixed) {
            own[StartX] = before[EndX] = layout.size++;
            own[StartY] = before[EndY] = layout.size++;
            if (isTimed)
                own[StartTime] = before[EndTime] = layout.size++;
        }
        if (isInner && !piece.start.isCorner)
            own[StartAngle] = before[EndAngle] = layout.size++;
        if (piece.kind == PieceKind::Line)
            continue;
        // A conic has only kFullness and kSpeedRatio.
        const bool isCubic = piece.kind == PieceKind::Cubic;
        for (const auto& [unknown, isFree] : {std::pair{StartAngle, piece.start.isCorner},
                                              {EndAngle, chain.node(i + 1).isCorner},
                                              {LeavingHandle, true},
                                              {ArrivingHandle, isCubic},
                                              {FirstWeight, isTimed},
                                              {SecondWeight, isTimed && isCubic},
                                              {LastWeight, isTimed && isCubic}}) {
            if (isFree)
                own[unknown] = layout.size++;
        }
    }
    return layout;
}

struct System {
    double energy = 0;
    double worstRatio = 0;
    Eigen::VectorXd gradient;
    Eigen::MatrixXd hessian; ///< The lower triangle.
};

void assemble(const Track& track, Chain& chain, const Layout& layout, const FitOptions& options,
              System& system) {
    system.energy = system.worstRatio = 0;
    system.gradient.setZero(layout.size);
    system.hessian.setZero(layout.size, layout.size);
    for (int p = 0; p < chain.size(); ++p) {
        const PieceTerms terms = measurePiece(track, chain.pieces[p], chain.node(p + 1), options);
        const auto& columns = layout.columns[p];
        system.energy += terms.energy;
        system.worstRatio = std::max(system.worstRatio, chain.pieces[p].worstRatio);
        for (int i = 0; i < UnknownCount; ++i) {
            if (columns[i] == kHeld)
                continue;
            system.gradient[columns[i]] += terms.gradient[i];
            for (int j = 0; j <= i; ++j) {
                if (columns[j] != kHeld)
                    system.hessian(std::max(columns[i], columns[j]),
                                   std::min(columns[i], columns[j])) += terms.hessian[i][j];
            }
        }
    }
}

/// Moves a node's index, within limits, to the first sample that lies beyond it.
void handOverSamples(const Track& track, Node& node, int least, int most) {
    const Vec2 ahead = node.in + node.out;
    // Where the curve doubles back, neither side is ahead.
    constexpr double kFoldBack = 0.1;
    if (!track.isTimed() && squaredLength(ahead) < kFoldBack)
        return;
    const auto isBeyond = [&](int index) {
        return track.isTimed() ? track[index].time > node.time
                               : dot(track.point(index) - node.point, ahead) >= 0;
    };
    while (node.index < most && !isBeyond(node.index))
        ++node.index;
    while (node.index > least && isBeyond(node.index - 1))
        --node.index;
}

void handOverSamples(const Track& track, Chain& chain) {
    const int last = chain.size();
    for (int i = chain.closed ? 0 : 1; i < last; ++i) {
        const int before =
            i > 0 ? chain.node(i - 1).index : chain.node(last - 1).index - track.size();
        if (!chain.node(i).isFixed)
            handOverSamples(track, chain.node(i), before + 1, chain.node(i + 1).index - 1);
        if (i == 0)
            chain.node(last).index = chain.node(0).index + track.size();
    }
}

/// False if the step would disorder the times.
bool takeStep(const Track& track, Chain& chain, const Layout& layout, const Eigen::VectorXd& step) {
    const int last = chain.size();
    for (int p = 0; p < last; ++p) {
        Node& end = chain.node(chain.closed ? (p + 1) % last : p + 1);
        // Each node is moved by the piece that it starts, except for a corner's incoming tangent.
        for (const Unknown unknown :
             {StartX, StartY, StartAngle, StartTime, LeavingHandle, ArrivingHandle, FirstWeight,
              SecondWeight, LastWeight, EndAngle}) {
            if (const int column = layout.columns[p][unknown];
                column != kHeld && (unknown != EndAngle || end.isCorner))
                nudge(chain.pieces[p], end, unknown, step[column]);
        }
        if (Node& node = chain.node(p); !node.isCorner)
            node.in = node.out;
    }
    if (chain.closed) {
        const int index = chain.node(last).index;
        chain.node(last) = chain.node(0);
        chain.node(last).index = index;
    }
    alignWithLines(chain);
    handOverSamples(track, chain);
    for (int p = 0; p < last && track.isTimed(); ++p) {
        const Node& node = chain.node(p);
        const bool ownsItsTime =
            p == 0 || node.isFixed ||
            (track[node.index - 1].time <= node.time && node.time <= track[node.index].time);
        if (!ownsItsTime || !(node.time < chain.node(p + 1).time))
            return false;
    }
    return true;
}

/// The damping of each unknown, for a unit of Marquardt's factor, and its longest sensible step.
struct Scales {
    Eigen::VectorXd damping;
    Eigen::VectorXd longestStep;
};

Scales scalesOf(const Track& track, const Chain& chain, const Layout& layout, double tolerance) {
    // Of an angle or a logarithm: the change that alters a piece beyond recognition.
    constexpr double kShapeRange = 2;
    // Roughly the mean square of a basis function, so that damping compares with the Hessian.
    constexpr double kDampingPerSample = 0.1;
    // Under half of the range, so that two nodes cannot pass each other.
    constexpr double kLongestStep = 0.45;
    Scales scales{Eigen::VectorXd::Zero(layout.size),
                  Eigen::VectorXd::Constant(layout.size, kInfinity)};
    for (int p = 0; p < chain.size(); ++p) {
        const int first = chain.node(p).index;
        const int end = chain.node(p + 1).index;
        const double size = std::max(track.lengthBetween(first, end), tolerance);
        const double duration = chain.node(p + 1).time - chain.node(p).time;
        for (int k = 0; k < UnknownCount; ++k) {
            const int column = layout.columns[p][k];
            if (column == kHeld)
                continue;

            const bool isPosition = k == StartX || k == StartY || k == EndX || k == EndY;
            const double range = isPosition ? size : k >= StartTime ? duration : kShapeRange;
            scales.damping[column] +=
                kDampingPerSample * (end - first + 1) * std::pow(size / range, 2);
            scales.longestStep[column] = std::min(scales.longestStep[column], kLongestStep * range);
        }
    }
    return scales;
}

/// Whether a step that promises to lower the energy by this much is worth taking. Once the
/// tolerance is met, only a large gain is.
bool isWorthAStep(double promised, const System& system, double tolerance) {
    struct Gain {
        double inSquaredTolerances;
        double ofEnergy;
    };
    constexpr double kSafelyWithin = 0.97;
    constexpr Gain kWhenWithin{0.25, 0.06};
    constexpr Gain kWhenBeyond{0.01, 0.01};
    const Gain least = system.worstRatio < kSafelyWithin ? kWhenWithin : kWhenBeyond;
    return promised >
           least.inSquaredTolerances * tolerance * tolerance + least.ofEnergy * system.energy;
}

} // namespace

void optimiseByLevenbergMarquardt(const Track& track, Chain& chain, const FitOptions& options) {
    // Marquardt's factor. With few steps to spend, it falls and rises fast.
    constexpr double kFirstDamping = 1e-3;
    constexpr double kAfterSuccess = 0.2;
    constexpr double kAfterFailure = 12;
    const int mostSteps = tacticsFor(options).mostSteps;
    const Layout layout = layOut(chain, track.isTimed());
    const Scales scales = scalesOf(track, chain, layout, options.tolerance);
    alignWithLines(chain);
    handOverSamples(track, chain);
    System current;
    System next;
    assemble(track, chain, layout, options, current);
    Chain trial;
    double damping = kFirstDamping;
    for (int attempt = 0; attempt < mostSteps && layout.size > 0; ++attempt) {
        next.hessian = current.hessian;
        next.hessian.diagonal() += damping * scales.damping;
        Eigen::VectorXd step =
            -Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(next.hessian).solve(current.gradient);
        if (!isWorthAStep(-step.dot(current.gradient), current, options.tolerance))

            return;
        step /= std::max(1.0, step.cwiseAbs().cwiseQuotient(scales.longestStep).maxCoeff());
        trial = chain;
        const bool isOrdered = takeStep(track, trial, layout, step);
        if (isOrdered)
            assemble(track, trial, layout, options, next);
        if (isOrdered && next.energy < current.energy) {
            std::swap(chain, trial);
            std::swap(current, next);
            damping *= kAfterSuccess;
        } else {
            damping *= kAfterFailure;
        }
    }
}

} // namespace tawami::fit_detail
