#pragma once

#include "core/base/progress.h"
#include "core/model/document.h"

#include <QStringList>

namespace tawami {

struct TracedDrawing {
    /// A page of the image's size. It holds one object for an outline and otherwise one group,
    /// which keeps the source.
    Document document;
    /// The source's options, with the tolerance filled in.
    TraceOptions used;
    /// For colour: what was found, the largest area first.
    std::vector<Recolouring> palette;
    /// What the user should know about the result.
    QStringList notices;
    ImageSurvey survey;
    /// In the image's pixels.
    TraceCheck check;
};

/// Traces as the kind in the source's options says. Throws FormatError or Cancelled.
TracedDrawing traceDrawing(const TraceSource& source, const std::string& name = {},
                           const Progress& progress = {});

/// Colour for an image that is clearly flat colour art, and otherwise outline.
TraceKind suitedTraceKind(const SourceImage& image);

/// The image in colour. Throws FormatError.
std::shared_ptr<const Bitmap> pixelsOf(const SourceImage& image);

/// Puts a trace in the place of the object or group that was traced before, which keeps its id and
/// its name. An outline that stays one keeps its looks too.
Document withTraceReplaced(Document document, ObjectId id, const TracedDrawing& traced);

} // namespace tawami
