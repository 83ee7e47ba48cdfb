#pragma once

#include "core/base/progress.h"
#include "core/region/detail/strands.h"

namespace tawami::region_detail {

/// A straight stand-in for a part of a strand.
struct Chord {
    Vec2 start;
    Vec2 end;
    std::size_t strand = 0;
    /// Parameters on the strand's source.
    double from = 0;
    double to = 1;
};

/// Chords that cross where the strands do. A curve is halved only while its hull overlaps
/// another's, so chords are as fine as the source's precision at a crossing, and long elsewhere.
std::vector<Chord> chordsOf(std::span<const Strand> strands, std::span<const SourceCurve> sources,
                            const Progress& progress);

} // namespace tawami::region_detail
