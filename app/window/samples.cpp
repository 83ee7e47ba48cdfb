#include "app/window/samples.h"

#include "core/io/drawing_file.h"
#include "core/io/painting.h"

namespace tawami {

std::vector<Sample> samples() {
    return {{{"sample-teapot", QObject::tr("Reshape a Teapot"),
              QObject::tr("Grab its outline anywhere and pull.")},
             ":/samples/teapot.svg",
             "drag-tool"},
            {{"sample-degree-8", QObject::tr("Bend a Degree-8 Curve"),
              QObject::tr("One segment, nine control points, no handles to hunt for.")},
             ":/samples/degree-8.tawami",
             "drag-tool"}};
}

QImage pictureOf(const Sample& sample) {
    constexpr double kWidth = 480;
    const Document document = loadDrawing(sample.path).document;
    return toImage(document, kWidth / document.page().width());
}

} // namespace tawami
