#pragma once

#include "core/base/progress.h"
#include "core/edit/hatch.h"
#include "core/fit/curve_fit.h"
#include "core/metaball/metacircle_fit.h"
#include "core/operations/structure/arrange.h"

namespace tawami {

/// A tolerance that is hard to see on these objects: about a five-hundredth of their size.
double usualTolerance(const Document& document, const ObjectSet& ids);

/// Gives each object `refitted` contours. Throws Cancelled.
Document withCurvesFitted(Document document, const ObjectSet& ids, const FitOptions& options,
                          const Progress& progress = {});

/// The same by `fitHermite`, which takes the nodes for noisy samples.
Document withNodesSmoothed(Document document, const ObjectSet& ids, const HermiteOptions& options,
                           const Progress& progress = {});

/// Turns each object that has a fill into metacircles. Throws Cancelled.
Document withMetacirclesFitted(Document document, const ObjectSet& ids,
                               const MetacircleFitOptions& options, const Progress& progress = {});

/// Of all the document's metacircle shapes.
std::size_t circleCount(const Document& document);

/// Replaces each object's fill with an object of hatch lines in its colour, just behind it. An
/// object with no stroke gets one like theirs. Throws as `hatched` does.
Document withFillsHatched(Document document, const ObjectSet& ids, const HatchOptions& options);

} // namespace tawami
