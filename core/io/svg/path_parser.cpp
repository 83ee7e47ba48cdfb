#include "core/geometry/bounds.h"
#include "core/geometry/conic.h"
#include "core/geometry/epsilon.h"
#include "core/io/detail/limits.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/scanner.h"

namespace tawami::svg {

namespace {

struct ArcCommand {
    Vec2 radii;
    double degrees = 0;
    bool isLarge = false;
    bool isClockwise = false;
};

std::vector<Bezier> arcBetween(Vec2 start, Vec2 end, const ArcCommand& arc) {
    if (start == end)
        return {};
    Affine frame = Affine::rotation(radiansFromDegrees(arc.degrees)) *
                   Affine::scaling(std::abs(arc.radii.x), std::abs(arc.radii.y));
    const auto toCircle = frame.inverse();
    if (!toCircle)
        return {{start, end}};
    // On the unit circle. Radii that are too short for the chord grow until it is a diameter.
    Vec2 halfChord = toCircle->mapVector(0.5 * (end - start));
    // A radius that is as good as zero.
    if (!std::isfinite(squaredLength(halfChord)))
        return {{start, end}};
    const double growth = std::max(length(halfChord), 1.0);
    frame = frame * Affine::scaling(growth);
    halfChord = halfChord / growth;
    const double depth = std::sqrt(std::max(1 - squaredLength(halfChord), 0.0));
    const Vec2 toCentre =
        (arc.isLarge == arc.isClockwise ? -depth : depth) * perpendicular(normalized(halfChord));
    frame.origin = lerp(start, end, 0.5) + frame.mapVector(toCentre);

    const double smallSweep = 2 * std::atan2(length(halfChord), depth);
    const double sweep = arc.isLarge ? 2 * std::numbers::pi - smallSweep : smallSweep;
    std::vector<Bezier> conics = toConics(
        {frame, angleBetween({1, 0}, -halfChord - toCentre), arc.isClockwise ? sweep : -sweep});
    conics.front().setStart(start);
    conics.back().setEnd(end);
    return conics;
}

class PathParser {
public:
    explicit PathParser(QStringView text, std::vector<PathCommand>* log = nullptr)
        : m_scanner(text), m_log(log) {}

    ParsedPath parse() && {
        QChar command;
        bool valid = true;
        for (QStringView rest = m_scanner.rest(); valid && !m_scanner.atEnd();
             rest = m_scanner.rest()) {
            const Vec2 from = m_current;
            const bool isFirst = command.isNull();
            if (const auto letter = m_scanner.letter())
                command = *letter;
            else if (command.toLower() == 'm')
                command = command.isLower() ? u'l' : u'L';
            else if (command.toLower() == 'z')
                command = {};
            m_origin = command.isLower() ? m_current : Vec2{};
            valid = (!isFirst || command.toLower() == 'm') && run(command.toLower().unicode());
            if (m_log && valid)
                m_log->push_back({rest.chopped(m_scanner.rest().size()), command, from, m_current,
                                  std::exchange(m_logged, {})});
        }
        finishContour();
        return {std::move(m_path), valid};
    }

private:
    bool run(char16_t command) {
        const char16_t previous = std::exchange(m_lastCommand, command);
        switch (command) {
        case 'm':
            return moveTo();
        case 'z':
            closeContour();
            return true;
        case 'h':
        case 'v':
            return lineAlongAxis(command == 'h');
        case 'l':
            return curveThrough({m_current}, 1);
        case 'q':
            return curveThrough({m_current}, 2);
        case 'c':
            return curveThrough({m_current}, 3);
        case 't':
            return curveThrough({m_current, mirroredHandle(previous == 'q' || previous == 't')}, 1);
        case 's':
            return curveThrough({m_current, mirroredHandle(previous == 'c' || previous == 's')}, 2);
        case 'a':
            return arcTo();
        default:
            return false;
        }
    }

    bool moveTo() {
        const auto point = m_scanner.point();
        if (!point)
            return false;
        finishContour();
        m_current = m_origin + *point;
        return true;
    }

    bool lineAlongAxis(bool isHorizontal) {
        const auto value = m_scanner.number();
        if (!value)
            return false;
        add({m_current, isHorizontal ? Vec2{m_origin.x + *value, m_current.y}
                                     : Vec2{m_current.x, m_origin.y + *value}});
        return true;
    }

    bool curveThrough(std::vector<Vec2> points, int pointsToRead) {
        for (int i = 0; i < pointsToRead; ++i) {
            const auto point = m_scanner.point();
            if (!point)
                return false;
            points.push_back(m_origin + *point);
        }
        add(Bezier(std::span<const Vec2>(points)));
        return true;
    }

    bool arcTo() {
        const auto radii = m_scanner.point();
        const auto degrees = m_scanner.number();
        const auto isLarge = m_scanner.flag();
        const auto isClockwise = m_scanner.flag();
        const auto end = m_scanner.point();
        if (!radii || !degrees || !isLarge || !isClockwise || !end)
            return false;
        for (Bezier& conic :
             arcBetween(m_current, m_origin + *end, {*radii, *degrees, *isLarge, *isClockwise}))
            add(std::move(conic));
        return true;
    }

    [[nodiscard]] Vec2 mirroredHandle(bool followsSameKind) const {
        if (!followsSameKind)
            return m_current;
        const Bezier& last = m_contour.segments.back().curve;
        return 2 * m_current - last.point(last.degree() - 1);
    }

    void add(Bezier curve) {
        io_detail::kSvgSegments.check(++m_segmentCount);
        m_current = curve.end();
        if (m_log)
            m_logged.push_back(curve);
        m_contour.append(std::move(curve));
    }

    void closeContour() {
        if (m_contour.segments.empty() && !m_path.contours.empty() &&
            m_path.contours.back().closed && m_path.contours.back().node(0) == m_current)
            return;
        if (m_contour.segments.empty())
            add({m_current, m_current});
        const Vec2 start = m_contour.node(0);
        Bezier& last = m_contour.segments.back().curve;
        if (endsAtSliverFrom(last, start))
            last.setEnd(start);
        m_contour.close();
        m_current = start;
        finishContour();
    }

    void finishContour() {
        if (!m_contour.segments.empty())
            m_path.contours.push_back(std::exchange(m_contour, {}));
    }

    Scanner m_scanner;
    std::vector<PathCommand>* m_log;
    std::vector<Bezier> m_logged;
    Path m_path;
    Contour m_contour;
    Vec2 m_current;
    Vec2 m_origin; ///< What the current command's coordinates are relative to.
    char16_t m_lastCommand = 0;
    int m_segmentCount = 0;
};

} // namespace

ParsedPath parsePathData(QStringView text) {
    return text.trimmed() == u"none" ? ParsedPath{} : PathParser(text).parse();
}

std::vector<PathCommand> commandsIn(QStringView text) {
    std::vector<PathCommand> commands;
    PathParser(text, &commands).parse();
    return commands;
}

bool endsAtSliverFrom(const Bezier& last, Vec2 start) {
    // Rounded relative coordinates leave a sliver of a gap, and a line across that would turn a
    // smooth node into two corners.
    constexpr double kSliver = 3e-4;
    return distance(last.end(), start) <= kSliver * length(roughBounds(last).size());
}

} // namespace tawami::svg
