#pragma once

#include "core/operations/structure/arrange.h"

namespace tawami {

/// A stroke as a file gives it.
struct InkStroke {
    PenStroke pen;
    std::optional<Colour> colour;
    std::optional<double> width;
};

/// A line object fitted to `source`. With pressure, `line`'s width is that at full pressure.
Object strokeObject(StrokeSource source, Style line);

/// The diagonal of the box around all the samples.
double extentOf(std::span<const InkStroke> strokes);

/// What suits strokes of this overall size: a tolerance that is hard to see but not below the
/// rounding of their positions, and the timed method if they all have times.
StrokeOptions usualStrokeOptions(std::span<const InkStroke> strokes);

/// One object for each stroke, in order, on a page around them. Throws Cancelled.
Document strokesDocument(std::span<const InkStroke> strokes, const StrokeOptions& options,
                         const Progress& progress = {});

/// Fits those of the objects that have samples again, with the options that `change` makes of their
/// own. Throws Cancelled.
Document withStrokesRefitted(Document document, const ObjectSet& ids,
                             const std::function<void(StrokeOptions&)>& change,
                             const Progress& progress = {});

/// Those of the objects that have samples, together.
StrokeFigures measureStrokes(const Document& document, const ObjectSet& ids);

} // namespace tawami
