#pragma once

#include "core/raster/ink.h"
#include "core/raster/survey.h"

namespace tawami {

struct FoundInk {
    InkMap map;
    /// On rough paper: the image as dark on white, without its stains, shadows, rules and table.
    std::optional<GreyImage> onBarePaper;
    /// How far solid ink is from the paper, in the levels of that, or else of the image.
    double contrast = 255;
};

/// Looks at the paper, and then searches it in the one way that suits it. If the survey's kind
/// `isChosen` by the user, that alone decides. Throws Cancelled.
std::optional<FoundInk> searchForInk(const GreyImage& image, const ImageSurvey& survey,
                                     bool isChosen, const InkOptions& options,
                                     const Progress& progress);

/// Whether dark writing lies on printed rules.
bool hasRules(const GreyImage& image);

/// Whether the image shows a light sheet, with marks on it, on something darker. A heuristic.
bool showsSheetOnTable(const GreyImage& image);

} // namespace tawami
