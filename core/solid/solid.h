#pragma once

#include "core/geometry/path.h"
#include "core/geometry/rect.h"
#include "core/metaball/field.h"

#include <span>
#include <string>

namespace tawami {

// A solid has units of its own, such as millimetres. Its axes are right-handed, with z up.

/// Samples round a closed outline, in order. The last is not the first again.
using SampleLoop = std::vector<Vec2>;

struct CrossSection {
    double height = 0;
    /// One that lies inside another is a hole.
    std::vector<SampleLoop> outlines;

    friend bool operator==(const CrossSection&, const CrossSection&) = default;
};

/// The region between the first and the last section in which the balls' field is above
/// kUsualThreshold.
struct Solid {
    static constexpr std::size_t kMostBalls = 2000;
    static constexpr std::size_t kMostSections = 10'000;

    /// As `checkSections` asks.
    std::vector<CrossSection> sections;
    std::vector<Metaball> balls;

    friend bool operator==(const Solid&, const Solid&) = default;
};

/// Throws std::invalid_argument, with the section's number and height, unless there are two or
/// more, in rising order, and every outline has an area and crosses no outline.
void checkSections(std::span<const CrossSection> sections);

/// Why a section could not be one of a solid that is `size` across; empty if it could.
std::string faultOf(const CrossSection& section, double size);

/// As polygons.
Path outlinesOf(const CrossSection& section);

/// "section 3 (z = 40)", counted from 1.
std::string sectionName(std::size_t index, double height);

/// Of all the samples, seen from above.
Rect planBounds(std::span<const CrossSection> sections);
/// The longest side of the box around them.
double sizeOf(std::span<const CrossSection> sections);

struct SolidErrors {
    double rootMeanSquare = 0;
    double largest = 0;
};

/// The distances of the samples from the surface.
SolidErrors measureErrors(const Solid& solid);

} // namespace tawami
