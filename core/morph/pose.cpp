#include "core/morph/pose.h"

#include "core/geometry/bounds.h"

#include <complex>

namespace tawami {

namespace {

constexpr double kHalfTurn = std::numbers::pi;

/// All the outlines of a drawing, without its background.
class Figure {
public:
    explicit Figure(const MorphPieces& pieces) {
        double total = 0;
        for (const MorphPiece& piece : pieces) {
            if (piece.look.isBackground)
                continue;
            m_lines.push_back({piece.line(), piece.look.colour});
            for (const Ring& hole : piece.holes)
                m_lines.push_back({{hole, true}, piece.look.colour});
        }
        for (Line& line : m_lines) {
            line.nodes = line.points.nodes();
            line.box = bounds(line.nodes);
            total += line.points.length();
            m_centre += line.points.length() * centreOf(line.points);
        }
        if (total == 0)
            return;
        m_centre = m_centre / total;
        m_length = total;
        // Enough to place a turn to a tenth of a degree.
        constexpr double kSamplesEach = 300;
        constexpr double kMostSamples = 1500;
        const double samples = std::min(kSamplesEach * (std::ssize(m_lines) + 1), kMostSamples);
        for (const Line& line : m_lines) {
            const int count = 1 + static_cast<int>(samples * line.points.length() / total);
            for (int i = 0; i < count; ++i) {
                m_samples.push_back({line.points.atShare((i + 0.5) / count),
                                     line.points.length() / total / count, line.colour});
                m_radius +=
                    m_samples.back().weight * squaredLength(m_samples.back().point - m_centre);
            }
        }
        m_radius = std::sqrt(m_radius);
    }

    /// Its length over its radius, which no turn or scale changes.
    [[nodiscard]] double intricacy() const { return m_length / m_radius; }
    [[nodiscard]] Vec2 centre() const { return m_centre; }
    /// The root mean square; zero if there is nothing.
    [[nodiscard]] double radius() const { return m_radius; }

    /// Its harmonics about the centre. Turning it by θ multiplies the k-th by e^(ikθ).
    [[nodiscard]] std::vector<std::complex<double>> harmonics(bool byColour) const {
        // A gear with more teeth turns too little to tell.
        constexpr std::size_t kOrders = 48;
        // Any weights will do under which different colours seldom count the same.
        constexpr Vec3 kColourWeights{1, 1.7, 1.3};
        std::vector<std::complex<double>> sums(kOrders + 1);
        for (const auto& [point, weight, colour] : m_samples) {
            const Vec2 offset = (point - m_centre) / m_radius;
            const Vec2 step = normalized(offset);
            std::complex<double> term =
                weight * squaredLength(offset) * (byColour ? 1 + dot(colour, kColourWeights) : 1);
            for (std::complex<double>& sum : sums)
                sum += std::exchange(term, {term.real() * step.x - term.imag() * step.y,
                                            term.real() * step.y + term.imag() * step.x});
        }
        return sums;
    }

    /// Whether `map` lays these outlines on some of the other's.
    [[nodiscard]] bool landsOn(const Figure& other, const Affine& map, bool byColour) const {
        constexpr std::size_t kProbes = 200;
        // The root mean square radius of an ordinary figure is a third of its size.
        constexpr double kSizeInRadii = 3;
        const double tolerance = kSizeInRadii * kCopyTolerance * other.m_radius;
        for (std::size_t probe = 0; probe < kProbes; ++probe) {
            const Sample& sample = m_samples[probe * m_samples.size() / kProbes];
            const Vec2 point = map.map(sample.point);
            if (std::ranges::none_of(other.m_lines, [&](const Line& line) {
                    return line.box.inflated(tolerance).contains(point) &&
                           (!byColour || length(line.colour - sample.colour) < kSameColour) &&
                           distance(point, nearestOn(line.nodes, point, false)) < tolerance;
                }))
                return false;
        }
        return true;
    }

private:
    struct Line {
        MeasuredLine points;
        Vec3 colour;
        Rect box;
        Ring nodes;
    };
    struct Sample {
        Vec2 point;
        double weight = 0;
        Vec3 colour;
    };

    std::vector<Line> m_lines;
    std::vector<Sample> m_samples;
    Vec2 m_centre;
    double m_length = 0;
    double m_radius = 0;
};

int strongestOrder(const std::vector<std::complex<double>>& harmonics) {
    const auto strongest =
        std::max_element(harmonics.begin() + 1, harmonics.end(),
                         [](auto a, auto b) { return std::abs(a) < std::abs(b); });
    return static_cast<int>(strongest - harmonics.begin());
}

} // namespace

Turn turnBetween(const MorphPieces& source, const MorphPieces& destination) {
    const Figure from(source);
    const Figure to(destination);
    // A traced copy is a little more ragged, or less.
    constexpr double kMostDifference = 0.12;
    if (from.radius() == 0 || to.radius() == 0 ||
        std::abs(std::log(from.intricacy() / to.intricacy())) > kMostDifference)
        return {};
    for (const bool byColour : {true, false}) {
        const auto before = from.harmonics(byColour);
        const int order = strongestOrder(before);
        const double phase = std::arg(to.harmonics(byColour)[order] * std::conj(before[order]));
        std::vector<double> angles{0};
        for (int lap = 0; lap < order; ++lap)
            angles.push_back(std::remainder((phase + 2 * kHalfTurn * lap) / order, 2 * kHalfTurn));
        std::ranges::stable_sort(angles, {}, [](double angle) { return std::abs(angle); });
        for (const double angle : angles) {
            const Affine map = Affine::translation(to.centre()) * Affine::rotation(angle) *
                               Affine::scaling(to.radius() / from.radius()) *
                               Affine::translation(-from.centre());
            if (from.landsOn(to, map, byColour) &&
                to.landsOn(from, map.inverse().value_or(map), byColour))
                return {angle, from.centre(), to.centre(), true};
        }
    }
    return {};
}

Affine Turn::at(double t) const {
    const Affine turned =
        Affine::rotation(t * angle).about(lerp(sourceCentre, destinationCentre, t));
    if (fits.empty())
        return turned;
    const double place = t * (std::ssize(fits) - 1);
    const auto before = static_cast<std::size_t>(std::clamp(place, 0.0, std::ssize(fits) - 2.0));
    const Affine& from = fits[before];
    const Affine& to = fits[before + 1];
    return Affine{lerp(from.xAxis, to.xAxis, place - before),
                  lerp(from.yAxis, to.yAxis, place - before),
                  lerp(from.origin, to.origin, place - before)} *
           turned;
}

Rect roomOn(const Rect& page, double width, const Rect& ends) {
    constexpr double kMargin = 0.01;
    return page.isEmpty() ? page
                          : page.inflated(-kMargin * length(page.size()) - width / 2).united(ends);
}

Turn keptOnPage(Turn turn, const MorphPieces& source, const MorphPieces& destination,
                const Rect& page) {
    constexpr int kSteps = 24;
    std::array<Ring, 2> points;
    double width = 0;
    for (const std::size_t end : {0, 1}) {
        for (const MorphPiece& piece : end == 0 ? source : destination) {
            width = std::max(width, piece.look.width);
            if (!piece.look.isBackground)
                std::ranges::copy(piece.outline, std::back_inserter(points[end]));
        }
    }
    const Rect room = roomOn(page, width, bounds(points[0]).united(bounds(points[1])));
    points[1] = mapped(std::move(points[1]), turn.undoing());
    std::vector<Affine> fits;
    for (int step = 0; step <= kSteps && !room.isEmpty(); ++step) {
        const double t = 1.0 * step / kSteps;
        const Rect from = bounds(mapped(points[0], turn.at(t)));
        const Rect to = bounds(mapped(points[1], turn.at(t)));
        const Rect box{lerp(from.min, to.min, t), lerp(from.max, to.max, t)};
        const double scale = std::min({1.0, (room.width() + kDistanceEpsilon) / box.width(),
                                       (room.height() + kDistanceEpsilon) / box.height()});
        const Affine shrinking = Affine::scaling(scale).about(box.centre());
        const Rect shrunk = shrinking.mapRect(box);
        const Rect both = shrunk.united(room);
        fits.push_back(Affine::translation(room.min - both.min + room.max - both.max) * shrinking);
    }
    turn.fits = std::move(fits);
    return turn;
}

std::vector<Mirror> sharedMirrors(const MorphPieces& source, const MorphPieces& destination) {
    // Two discs have any number, and a few of them keep a morph round.
    constexpr std::size_t kMostMirrors = 8;
    constexpr double kSameDirection = radiansFromDegrees(3);
    // In no direction that a drawing is likely to be symmetric about.
    constexpr Vec2 kPositive{0.9563, 0.2924};
    const Figure from(source);
    const Figure to(destination);
    if (from.radius() == 0 || to.radius() == 0)
        return {};
    std::vector<Vec2> directions{{1, 0}, {0, 1}};
    for (const Figure* figure : {&from, &to}) {
        const auto harmonics = figure->harmonics(false);
        const int order = strongestOrder(harmonics);
        for (int lap = 0; lap < order; ++lap)
            directions.push_back(
                unitVector((std::arg(harmonics[order]) + kHalfTurn * lap) / order));
    }
    if (to.centre() != from.centre())
        directions.push_back(normalized(to.centre() - from.centre()));
    std::vector<Mirror> mirrors;
    for (const Vec2 direction : directions) {
        const Mirror mirror{from.centre(),
                            cross(direction, kPositive) > 0 ? direction : -direction};
        const bool isNew = std::ranges::none_of(mirrors, [&](const Mirror& known) {
            return std::abs(cross(known.direction, direction)) < kSameDirection;
        });
        if (isNew && mirrors.size() < kMostMirrors &&
            from.landsOn(from, mirror.reflection(), true) &&
            to.landsOn(to, mirror.reflection(), true))
            mirrors.push_back(mirror);
    }
    return mirrors;
}

} // namespace tawami
