#pragma once

#include "core/io/errors.h"

#include <QLocale>

#include <cmath>

namespace tawami::io_detail {

/// Geometry takes powers of coordinates, which must stay far from overflow.
inline constexpr double kLargestNumber = 1e15;

/// False for NaN too.
inline bool isReasonable(double value) {
    return std::abs(value) <= kLargestNumber;
}

/// Readers check these before they spend the memory, so that a refusal is quick.
struct Limit {
    qint64 most;
    const char* things;

    /// Throws FormatError.
    void check(std::integral auto count) const {
        if (std::cmp_greater(count, most))
            throw FormatError(QString("there are more than %1 %2, which is the limit")
                                  .arg(QLocale(QLocale::English).toString(most), things));
    }
};

inline constexpr Limit kTextBytes{256'000'000, "bytes of text"};
inline constexpr Limit kUnpackedBytes{256'000'000, "bytes when it is unpacked"};
inline constexpr Limit kProfileBytes{64'000'000, "bytes in the colour profile"};
inline constexpr Limit kImagePages{10'000, "pages"};
inline constexpr Limit kTableLines{2'000'000, "lines"};
inline constexpr Limit kTableCells{16'000'000, "cells"};
inline constexpr Limit kLineLength{100'000, "characters on a line"};
inline constexpr Limit kInkPoints{2'000'000, "points"};
inline constexpr Limit kJsonValues{16'000'000, "values"};
inline constexpr Limit kShapeCircles{20'000, "circles in one shape"};
inline constexpr Limit kXmlElements{500'000, "elements"};
inline constexpr Limit kXmlDepth{500, "levels of nesting"};
inline constexpr Limit kSelectorSteps{50'000'000, "steps in applying the style sheets"};
inline constexpr Limit kPaintedParts{5'000'000,
                                     "parts to paint in clips, masks, patterns and markers"};
inline constexpr Limit kSvgPixels{300'000'000, "pixels in the pictures"};
inline constexpr Limit kSvgSegments{1'500'000, "segments"};
inline constexpr Limit kSvgTextLength{50'000, "characters in one text"};

} // namespace tawami::io_detail
