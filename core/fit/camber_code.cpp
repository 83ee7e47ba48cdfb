#include "core/fit/camber_code.h"

#include "core/geometry/closest_point.h"
#include "core/geometry/conic.h"
#include "core/geometry/cubics.h"
#include "core/geometry/homogeneous.h"

#include <bit>
#include <numbers>
#include <stdexcept>

// The code is a list of whole numbers, seven bits to a byte: the step as a float's bits, and the
// number of contours. Each contour has 2 · segments + closed, and its start. Each segment has
// 3 · dx + its kind, and dy; a conic adds its camber, and if it has its own tangent, that angle.

namespace tawami {

namespace {

enum class CamberKind : unsigned char { Line, SmoothConic, ConicWithTangent };
constexpr int kCamberKinds = 3;
constexpr double kAngleStep = 2 * std::numbers::pi / 16384;

/// One segment, in steps.
struct CamberSegment {
    CamberKind kind = CamberKind::Line;
    Vec2 chord;
    Vec2 camber;
    double angle = 0;
};

Vec2 rounded(Vec2 v) {
    return {std::round(v.x), std::round(v.y)};
}

/// The tangent's line meets the camber's at the middle control point, and equation 2.7 gives the
/// weight. Nothing if no bounded conic leaves in that direction.
std::optional<Bezier> decodeSegment(Vec2 start, Vec2 lastTangent, const CamberSegment& segment) {
    const Vec2 end = start + segment.chord;
    if (segment.kind == CamberKind::Line)
        return Bezier{start, end};
    const Vec2 tangent = segment.kind == CamberKind::SmoothConic
                             ? lastTangent
                             : unitVector(kAngleStep * segment.angle);
    const double ratio = cross(tangent, segment.camber) / cross(tangent, -0.5 * segment.chord);
    const double weight = ratio / (1 - ratio);
    if (!(ratio < 1) || !(weight > -1) ||
        cross(segment.chord, tangent) * cross(segment.chord, segment.camber) <= 0)
        return std::nullopt;
    const ControlPoint middle =
        lowered({(1 + weight) * segment.camber, weight}, lerp(start, end, 0.5));
    return Bezier::conic(start, middle.position, end, middle.weight);
}

/// Whether all of `curve` is near `other`, in steps.
bool keepsNear(const Bezier& curve, const Bezier& other) {
    constexpr double kLargestError = 1.7;
    constexpr double kFlattening = 0.1;
    std::vector<Vec2> points;
    appendFlattened(curve, kFlattening, points);
    return deviation(curve, other) <= kLargestError && std::ranges::all_of(points, [&](Vec2 point) {
               return closestPointWithin(other, point, kLargestError).has_value();
           });
}

/// Appends the shortest description that decodes to near `curve`, and what it decodes to.
void encodeSegment(const Bezier& curve, int depth, std::vector<CamberSegment>& segments,
                   Contour& decoded) {

    constexpr int kMostHalvings = 10;
    const Vec2 start = rounded(curve.start());
    const Vec2 lastTangent =
        decoded.segments.empty() ? Vec2{} : endTangent(decoded.segments.back().curve);
    CamberSegment segment{.chord = rounded(curve.end()) - start};
    if (curve.degree() == 2) {
        segment.camber = rounded(shoulderPoint(curve) - start - 0.5 * segment.chord);
        segment.angle = std::round(angleBetween({1, 0}, startTangent(curve)) / kAngleStep);
    }
    for (const CamberKind kind :
         {CamberKind::SmoothConic, CamberKind::ConicWithTangent, CamberKind::Line}) {
        segment.kind = kind;
        const auto candidate = decodeSegment(start, lastTangent, segment);
        if (candidate && ((keepsNear(*candidate, curve) && keepsNear(curve, *candidate)) ||
                          (kind == CamberKind::Line && depth == kMostHalvings))) {
            segments.push_back(segment);
            decoded.append(*candidate);
            return;
        }
    }
    const auto [front, back] = split(curve, 0.5);
    encodeSegment(front, depth + 1, segments, decoded);
    encodeSegment(back, depth + 1, segments, decoded);
}

std::uint64_t zigzag(double value) {
    const auto size = static_cast<std::uint64_t>(std::abs(value));
    return value < 0 ? 2 * size - 1 : 2 * size;
}

double fromZigzag(std::uint64_t number) {
    const auto size = static_cast<double>((number + 1) >> 1);
    return number % 2 == 1 ? -size : size;
}

void writeNumbers(std::vector<std::uint8_t>& code, std::initializer_list<std::uint64_t> numbers) {
    for (std::uint64_t number : numbers) {
        for (; number >= 0x80; number >>= 7)
            code.push_back(static_cast<std::uint8_t>(number | 0x80));
        code.push_back(static_cast<std::uint8_t>(number));
    }
}

std::uint64_t readNumber(std::span<const std::uint8_t>& code) {
    std::uint64_t number = 0;
    for (int shift = 0; shift < 63 && !code.empty(); shift += 7) {
        const std::uint8_t byte = code.front();
        code = code.subspan(1);
        number |= std::uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80)
            return number;
    }
    throw std::invalid_argument("the camber code is cut short");
}

Vec2 readVector(std::span<const std::uint8_t>& code) {
    return {fromZigzag(readNumber(code)), fromZigzag(readNumber(code))};
}

Contour readCamberContour(std::span<const std::uint8_t>& code) {
    const std::uint64_t head = readNumber(code);
    Contour contour{.closed = head % 2 == 1};
    Vec2 at = readVector(code);
    Vec2 tangent;
    for (std::uint64_t i = 0; i < head / 2; ++i) {
        const std::uint64_t first = readNumber(code);
        CamberSegment segment{static_cast<CamberKind>(first % kCamberKinds),
                              {fromZigzag(first / kCamberKinds), fromZigzag(readNumber(code))}};
        if (segment.kind != CamberKind::Line)
            segment.camber = readVector(code);
        if (segment.kind == CamberKind::ConicWithTangent)
            segment.angle = fromZigzag(readNumber(code));
        const auto curve = decodeSegment(at, tangent, segment);
        if (!curve)
            throw std::invalid_argument("the camber code holds an impossible conic");
        contour.append(*curve);
        at = curve->end();
        tangent = endTangent(*curve);
    }
    if (contour.segments.empty() || (contour.closed && at != contour.node(0)))
        throw std::invalid_argument("the camber code holds a broken contour");
    return contour;
}

} // namespace

std::vector<std::uint8_t> toCamberCode(const Path& path, double step) {
    const auto storedStep = static_cast<float>(step);
    std::vector<std::uint8_t> code;
    writeNumbers(code, {std::bit_cast<std::uint32_t>(storedStep), path.contours.size()});
    for (const Contour& contour : transformed(path, Affine::scaling(1.0 / storedStep)).contours) {
        std::vector<CamberSegment> segments;
        Contour decoded;
        for (const Segment& segment : contour.segments) {
            if (segment.curve.degree() > 2)
                throw std::invalid_argument("only lines and conics have a camber code");
            encodeSegment(segment.curve, 0, segments, decoded);
        }
        writeNumbers(code, {2 * segments.size() + (contour.closed ? 1 : 0),
                            zigzag(decoded.node(0).x), zigzag(decoded.node(0).y)});
        for (const auto& [kind, chord, camber, angle] : segments) {
            writeNumbers(
                code, {kCamberKinds * zigzag(chord.x) + static_cast<int>(kind), zigzag(chord.y)});
            if (kind != CamberKind::Line)
                writeNumbers(code, {zigzag(camber.x), zigzag(camber.y)});
            if (kind == CamberKind::ConicWithTangent)
                writeNumbers(code, {zigzag(angle)});
        }
    }
    return code;
}

Path fromCamberCode(std::span<const std::uint8_t> code) {
    const auto step = std::bit_cast<float>(static_cast<std::uint32_t>(readNumber(code)));
    if (!std::isnormal(step))
        throw std::invalid_argument("the camber code has no valid step");
    Path path;
    for (std::uint64_t left = readNumber(code); left > 0; --left)
        path.contours.push_back(readCamberContour(code));
    return transformed(std::move(path), Affine::scaling(step));
}

} // namespace tawami
