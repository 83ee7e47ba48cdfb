#pragma once

#include "core/model/document.h"

namespace tawami {

struct TracedImage {
    /// A page of the image's size. It holds one object for an outline and otherwise one group,
    /// whose source keeps the findings too.
    Document document;
    std::shared_ptr<const TraceFindings> findings;
};

/// Traces as the kind in the source's options says. `pixels` is the image in colour, which an
/// outline can do without. Throws Cancelled.
TracedImage traceImage(TraceSource source, const Bitmap* pixels, const std::string& name,
                       const Progress& progress);

/// Puts such a document's trace in the place of the object or group that was traced before.
Document withTraceReplaced(Document document, ObjectId id, const Document& traced);

} // namespace tawami
