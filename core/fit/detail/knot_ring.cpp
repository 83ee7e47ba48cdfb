#include "core/fit/detail/knot_ring.h"

#include "core/base/parallel.h"
#include "core/fit/spline_points.h"

namespace tawami::fit_detail {

namespace {

constexpr int kFewestKnots = 4;

} // namespace

KnotRing::KnotRing(const std::vector<Vec2>& loop) : m_loop(loop) {
    spreadKnots(kFewestKnots);
}

BSpline KnotRing::spline() const {
    std::vector<double> knots;
    std::vector<Vec2> points;
    for (const Entry& each : m_entries) {
        knots.push_back(each.knot);
        points.push_back(each.point);
    }
    return BSpline::periodic(3, knots, period(), points);
}

bool KnotRing::addUniformKnots() {
    // Growing by a share keeps the number of rounds logarithmic.
    constexpr int kKnotsPerExtra = 100;
    const int before = size();
    spreadKnots(before + 1 + before / kKnotsPerExtra);
    return size() > before;
}

void KnotRing::spreadKnots(int count) {
    m_entries.assign(std::max(std::min(count, static_cast<int>(m_loop.size())), kFewestKnots), {});
    for (int i = 0; i < size(); ++i)
        m_entries[i].knot = onKnotGrid(period() * i / size());
    fitAllPoints();
}

bool KnotRing::splitWorstSpans() {
    const std::vector<double> errors = fitAllPoints();
    std::vector<int> spans;
    for (int i = 0; i < size(); ++i) {
        if (entry(i + 1).knot - entry(i).knot > 1)
            spans.push_back(i);
    }
    // The paper splits one span at a time. A share of them keeps the time linear on long loops.
    constexpr std::size_t kSpansPerSplit = 24;
    std::ranges::stable_sort(spans, std::greater(), [&](int i) { return errors[i]; });
    spans.resize(std::min(spans.size(), 1 + m_entries.size() / kSpansPerSplit));
    std::vector<Entry> entries = m_entries;
    for (const int i : spans)
        entries.push_back({onKnotGrid(0.5 * (entry(i).knot + entry(i + 1).knot))});
    std::ranges::sort(entries, {}, &Entry::knot);
    m_entries = std::move(entries);
    fitAllPoints();
    return !spans.empty();
}

void KnotRing::optimiseKnots(Effort effort, const Progress& progress) {
    const int stride = effort == Effort::Hop ? 1 : size() < SplinePatch::kPoints ? size() : 3;
    for (int i = 0; i < size(); i += stride) {
        progress.check();
        SplinePatch patch = patchAround(i);
        const double before = patch.squaredError();
        replaceAround(i, patch, (effort == Effort::Hop ? patch.hop() : patch.optimise()) - before);
    }
    fitAllPoints();
}

void KnotRing::priceAllRemovals() {
    if (size() == kFewestKnots)
        return;
    std::vector<double> costs(size());
    parallelFor(costs.size(),
                [&](std::size_t i) { costs[i] = withoutKnot(static_cast<int>(i)).second; });
    for (int i = 0; i < size(); ++i)
        m_entries[i] = {m_entries[i].knot, m_entries[i].point, costs[i], true};
}

double KnotRing::cheapestRemoval() const {
    return size() == kFewestKnots
               ? kInfinity
               : std::ranges::min(m_entries, {}, &Entry::removalCost).removalCost;
}

void KnotRing::removeCheapest() {
    const int index = static_cast<int>(
        std::ranges::min_element(m_entries, {}, &Entry::removalCost) - m_entries.begin());
    const auto [patch, added] = withoutKnot(index);
    // A price goes stale when a neighbour changes. It is then only corrected, and has to win again.
    if (!m_entries[index].isPriceFresh && added > m_entries[index].removalCost)
        m_entries[index] = {m_entries[index].knot, m_entries[index].point, added, true};
    else
        replaceAround(index, patch, added);
}

void KnotRing::gatherKnots(double allowance) {
    constexpr double kClose = 2;
    for (int i = 0; i < size(); ++i) {
        const double gap = entry(i + 1).knot - entry(i).knot;
        if (gap == 0 || gap > kClose)
            continue;
        SplinePatch patch = patchAround(i);
        const double before = patch.squaredError();
        if (const double added = patch.mergeMiddleWithNext() - before; added <= allowance) {
            allowance -= added;
            replaceAround(i, patch, added);
        }
    }
    fitAllPoints();
}

KnotRing::Entry KnotRing::entry(int index) const {
    const int within = (index % size() + size()) % size();
    const int laps = (index - within) / size();
    Entry result = m_entries[within];
    result.knot += laps * period();
    return result;
}

SplinePatch KnotRing::patchAround(int index) const {
    const bool isWhole = size() < SplinePatch::kPoints;
    const int first = isWhole ? index : index - SplinePatch::kMiddle;
    const int count = isWhole ? size() : SplinePatch::kPoints;
    std::vector<double> knots;
    std::vector<Vec2> points;
    points.reserve(count);
    for (int i = isWhole ? 0 : -3; i < (isWhole ? count : count + 1); ++i)
        knots.push_back(entry(first + i).knot);
    for (int i = 0; i < count; ++i)
        points.push_back(entry(first + i).point);
    return {m_loop, std::move(knots), std::move(points), isWhole};
}

std::pair<SplinePatch, double> KnotRing::withoutKnot(int index) const {
    SplinePatch patch = patchAround(index);
    const double before = patch.squaredError();
    patch.removeMiddle();
    const double added = patch.optimise() - before;
    return {std::move(patch), added};
}

void KnotRing::replaceAround(int index, const SplinePatch& patch, double addedError) {
    const bool isWhole = size() < SplinePatch::kPoints;
    int first = isWhole ? index : index - SplinePatch::kMiddle;
    if (patch.pointCount() < std::min(size(), SplinePatch::kPoints))
        m_entries.erase(m_entries.begin() + index);
    for (int i = 0; i < patch.pointCount(); ++i) {
        const int within = (first + i + size()) % size();
        const int laps = (first + i - within) / size();
        m_entries[within] = {patch.knot(i) - laps * period(), patch.point(i),
                             m_entries[within].removalCost, false};
    }
    m_squaredError += addedError;
}

std::vector<double> KnotRing::fitAllPoints() {
    const BSpline unfitted = spline();
    const int start = static_cast<int>(std::ceil(unfitted.firstParameter()));
    std::vector<SplineSample> samples(m_loop.size());
    for (int j = 0; j < period(); ++j)
        samples[j] = {1.0 * (start + j), pointOfLoop(m_loop, start + j)};
    const BSpline fitted = withFittedPoints(unfitted, samples).value_or(unfitted);
    for (int i = 0; i < size(); ++i)
        m_entries[i].point = fitted.points[i];
    std::vector<double> errors(size());
    m_squaredError = 0;
    int span = 0;
    for (const SplineSample& sample : samples) {
        while (span + 1 < size() && m_entries[span + 1].knot <= sample.parameter)
            ++span;
        const double error = squaredLength(pointAt(fitted, sample.parameter) - sample.point);
        errors[span] += error;
        m_squaredError += error;
    }
    return errors;
}

} // namespace tawami::fit_detail
