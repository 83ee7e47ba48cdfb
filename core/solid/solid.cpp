#include "core/solid/solid.h"

#include "core/geometry/bounds.h"
#include "core/geometry/intersections.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"

#include <sstream>
#include <stdexcept>

namespace tawami {

namespace {

/// Along the field's gradient, by Newton's steps.
double distanceToSurface(const std::vector<Metaball>& balls, Vec3 point, double farthest) {
    constexpr int kSteps = 6;
    // Where the field is flat, a full step would leap past the surface.
    constexpr double kStridesToFarthest = 50;
    Vec3 at = point;
    for (int step = 0; step < kSteps; ++step) {
        const auto [value, gradient] = sampleField(balls, at);
        if (gradient == Vec3{})
            return farthest;
        at += std::clamp((kUsualThreshold - value) / length(gradient),
                         -farthest / kStridesToFarthest, farthest / kStridesToFarthest) *
              normalized(gradient);
    }
    return length(at - point);
}

} // namespace

void checkSections(std::span<const CrossSection> sections) {
    if (sections.size() < 2)
        throw std::invalid_argument(
            "a solid needs at least 2 sections, and there is " +
            (sections.empty() ? "none" : "only " + sectionName(0, sections[0].height)));
    if (sections.size() > Solid::kMostSections)
        throw std::invalid_argument("there are " + std::to_string(sections.size()) +
                                    " sections, and the limit is 10,000");
    const double size = length(planBounds(sections).size());
    for (std::size_t i = 0; i < sections.size(); ++i) {
        std::string fault = faultOf(sections[i], size);
        if (i > 0 && sections[i].height <= sections[i - 1].height)
            fault = "it is not above the one before";
        if (sections[i].outlines.empty() && (i == 0 || i + 1 == sections.size()))
            fault = "it has no outline";
        if (!fault.empty())
            throw std::invalid_argument(sectionName(i, sections[i].height) + ": " + fault);
    }
    constexpr double kMostSlender = 1000;
    if (const double tall = sections.back().height - sections.front().height;
        std::max(tall / size, size / tall) > kMostSlender)
        throw std::invalid_argument(
            "the solid's height and width differ more than 1000 times; are they in one unit?");
}

std::string faultOf(const CrossSection& section, double size) {
    // All are shares of the size, or of its square.
    constexpr double kShake = 1e-9;
    constexpr double kCrossingTolerance = 1e-6;
    constexpr double kLeastArea = 1e-12;
    Path outlines;
    for (const SampleLoop& loop : section.outlines) {
        if (loop.size() < 3)
            return "an outline has fewer than 3 points";
        // A hair's unevenness, so that a crossing exactly at a sample is not taken for a touch.
        SampleLoop shaken = loop;
        for (std::size_t i = 0; i < loop.size(); ++i)
            shaken[i] += kShake * size * unitVector(static_cast<double>(i));
        outlines.contours.push_back(polygon(shaken));
    }
    if (const auto crossings = selfIntersections(outlines, kCrossingTolerance * size);
        !crossings.empty()) {
        std::ostringstream text;
        text << (crossings[0].firstContour == crossings[0].secondContour
                     ? "an outline crosses itself"
                     : "two outlines cross")
             << " at " << crossings[0].point.x << ", " << crossings[0].point.y;
        return text.str();
    }
    const bool isFlat = std::ranges::any_of(section.outlines, [&](const SampleLoop& loop) {
        return std::abs(signedArea(loop)) <= kLeastArea * size * size;
    });
    return isFlat ? "an outline encloses nothing" : "";
}

Path outlinesOf(const CrossSection& section) {
    Path outlines;
    for (const SampleLoop& loop : section.outlines)
        outlines.contours.push_back(polygon(loop));
    return outlines;
}

std::string sectionName(std::size_t index, double height) {
    std::ostringstream text;
    text << "section " << index + 1 << " (z = " << height << ')';
    return text.str();
}

Rect planBounds(std::span<const CrossSection> sections) {
    Rect box;
    for (const CrossSection& section : sections) {
        for (const SampleLoop& loop : section.outlines)
            box.include(bounds(loop));
    }
    return box;
}

double sizeOf(std::span<const CrossSection> sections) {
    const Rect plan = planBounds(sections);
    return std::max({plan.width(), plan.height(),
                     sections.empty() ? 0 : sections.back().height - sections.front().height});
}

SolidErrors measureErrors(const Solid& solid) {
    const double size = sizeOf(solid.sections);
    SolidErrors errors;
    double meanSquare = 0;
    double count = 0;
    for (const auto& [height, outlines] : solid.sections) {
        for (const SampleLoop& loop : outlines) {
            for (const Vec2 sample : loop) {
                const double error = distanceToSurface(solid.balls, {sample, height}, size);
                errors.largest = std::max(errors.largest, error);
                meanSquare += (error * error - meanSquare) / ++count;
            }
        }
    }
    errors.rootMeanSquare = std::sqrt(meanSquare);
    return errors;
}

} // namespace tawami
