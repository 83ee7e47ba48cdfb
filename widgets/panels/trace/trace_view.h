#pragma once

#include "widgets/canvas/overlay.h"
#include "widgets/panels/trace/traced.h"

#include <QImage>

namespace tawami {

/// How a traced object stands against its image.
struct TraceReport {
    static constexpr int kBands = 4;

    /// It traces only if the source has no findings, as after opening a document. Throws Cancelled.
    static TraceReport of(const Traced& traced, const Progress& progress);

    std::shared_ptr<const TraceFindings> findings;
    QString summary;
    /// The contour's points in the document, by their error in quarters of the largest.
    std::array<std::vector<Vec2>, kBands> bands;
    /// A small copy of a large image, for when the view is zoomed out. For colours and lines, the
    /// only one that is shown.
    QImage overview;
    /// The ink that was found, before any curve was fitted, and where it lies on the image.
    QImage ink;
    Affine inkToImage;
    /// The outline is not what its settings give.
    bool isEdited = false;
};

enum class TraceView : unsigned char { OutlineOnImage, Image, Ink, Errors, Result };

/// What the view shows in place of the filled shape. `report` may be null.
void paintTrace(Overlay& overlay, const Traced& traced, const TraceReport* report, TraceView view);

/// Frames one of the places that the check found, and says what is there.
void paintDoubt(Overlay& overlay, const Traced& traced, const TraceCheck& check, std::size_t index);

} // namespace tawami
