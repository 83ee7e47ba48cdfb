#include "core/fit/detail/polygon.h"

namespace tawami::fit_detail {

namespace {

/// The sample between two others that is farthest from their chord, if any is too far.
std::optional<int> farthestFromChord(const Track& track, int first, int last, double tolerance) {
    const Sample& a = track[first];
    const Sample& b = track[last];
    const Vec2 chord = b.point - a.point;
    const double perSquaredLength = chord == Vec2{} ? 0 : 1 / squaredLength(chord);
    std::optional<int> farthest;
    double worst = tolerance * tolerance;
    double progress = 0;
    for (int i = first + 1; i < last; ++i) {
        const Sample& sample = track[i];
        const Vec2 offset = sample.point - a.point;
        // Progress never goes back, so that a stretch that retraces the chord counts as far from
        // it.
        progress = track.isTimed()
                       ? (sample.time - a.time) / (b.time - a.time)
                       : std::clamp(dot(offset, chord) * perSquaredLength, progress, 1.0);
        const double squared = squaredLength(offset - progress * chord);
        if (squared > worst * sample.slack * sample.slack) {
            worst = squared / (sample.slack * sample.slack);
            farthest = i;
        }
    }
    return farthest;
}

void appendVertices(const Track& track, int first, int last, double tolerance,
                    std::vector<int>& vertices) {
    // Cutting long stretches in half keeps the time linear on spirals and zigzags.
    constexpr int kLongestStretch = 1024;
    std::vector<int> ends{last};
    while (!ends.empty()) {
        const int end = ends.back();
        if (const auto farthest = farthestFromChord(track, first, end, tolerance)) {
            ends.push_back(end - first > kLongestStretch ? (first + end) / 2 : *farthest);
        } else {
            vertices.push_back(end);
            first = end;
            ends.pop_back();
        }
    }
}

void startAtSharpest(const Track& track, std::vector<int>& vertices) {
    const int count = static_cast<int>(vertices.size()) - 1;
    const auto sharpness = [&](int i) {
        const Vec2 here = track.point(vertices[i]);
        const Vec2 before = track.point(vertices[(i + count - 1) % count]);
        // More than any cosine, so that a forced corner always wins.
        constexpr double kForced = 2;
        return (track[vertices[i]].isCorner ? kForced : 0) -
               dot(normalized(here - before), normalized(track.point(vertices[i + 1]) - here));
    };
    int sharpest = 0;
    for (int i = 1; i < count; ++i)
        sharpest = sharpness(i) > sharpness(sharpest) ? i : sharpest;
    std::vector<int> rotated(vertices.begin() + sharpest, vertices.end());
    for (int i = 1; i <= sharpest; ++i)
        rotated.push_back(vertices[i] + track.size());
    const int lap = rotated.front() - track.wrapped(rotated.front());
    std::ranges::transform(rotated, vertices.begin(), [&](int index) { return index - lap; });
}

} // namespace

std::vector<int> polygonVertices(const Track& track, double tolerance) {
    std::vector<int> stops;
    for (int i = 0; i < track.size(); ++i) {
        if (track[i].isCorner || track[i].isLandmark ||
            (!track.isClosed() && (i == 0 || i + 1 == track.size())))
            stops.push_back(i);
    }
    if (track.isClosed()) {
        if (stops.empty())
            stops.push_back(farthestFromChord(track, 0, track.size(), 0).value_or(0));
        const int end = stops.front() + track.size();
        if (stops.size() == 1)
            stops.push_back(farthestFromChord(track, stops.front(), end, 0).value_or(end - 1));
        stops.push_back(end);
    }
    std::vector<int> vertices{stops.front()};
    for (std::size_t i = 1; i < stops.size(); ++i)
        appendVertices(track, stops[i - 1], stops[i], tolerance, vertices);
    if (track.isClosed())
        startAtSharpest(track, vertices);
    return vertices;
}

std::vector<int> withStraightEnds(const Track& track, std::span<const int> vertices,
                                  double tolerance) {
    // In tolerances: an edge long enough to be meant, how far its middle fifth may stand from the
    // line through the fifths beside it, and where a sample has left that line.
    constexpr double kShortest = 60;
    constexpr double kMostBulge = 0.07;
    constexpr double kLeavesLine = 0.15;
    const auto mean = [&](int first, int end) {
        const Track::Sums sums = track.sums(first, end);
        return sums.point / sums.weight;
    };
    std::vector<int> result{vertices.front()};
    for (const int last : vertices.subspan(1)) {
        const int first = result.back();
        if (const int fifth = (last - first + 1) / 5;
            fifth > 0 && track.lengthBetween(first, last) > kShortest * tolerance) {
            const Vec2 origin = mean(first + fifth, first + 2 * fifth);
            const Vec2 direction =
                normalized(mean(last + 1 - 2 * fifth, last + 1 - fifth) - origin);
            const auto offset = [&](Vec2 point) {
                return std::abs(cross(direction, point - origin)) / tolerance;
            };
            if (offset(mean(first + 2 * fifth, last + 1 - 2 * fifth)) < kMostBulge) {
                int from = first;
                int to = last;
                while (from < first + 2 * fifth - 1 && offset(track.point(from)) > kLeavesLine)
                    ++from;
                while (to > last - 2 * fifth + 1 && offset(track.point(to)) > kLeavesLine)
                    --to;
                if (from > first + 1)
                    result.push_back(from);
                if (to < last - 1)
                    result.push_back(to);
            }
        }
        result.push_back(last);
    }
    return result;
}

} // namespace tawami::fit_detail
