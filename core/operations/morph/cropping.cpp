#include "core/operations/morph/cropping.h"

#include "core/base/parallel.h"
#include "core/operations/structure/framing.h"

#include <numeric>

namespace tawami {

Rect croppedPage(const std::function<Document(double time)>& frameAt, int frames,
                 const Progress& progress) {
    // A vector file shows the moments between frames too.
    constexpr int kLeastSteps = 48;
    constexpr double kMarginShare = 0.004;
    const int intervals = std::max(frames - 1, 1);
    const int steps = (kLeastSteps + intervals - 1) / intervals * intervals;
    std::vector<Rect> boxes(steps + 1);
    parallelFor(boxes.size(), [&](std::size_t i) {
        progress.check();
        boxes[i] = inkBounds(frameAt(static_cast<double>(i) / steps));
    });
    const Rect ink =
        std::accumulate(boxes.begin(), boxes.end(), Rect{}, std::mem_fn(&Rect::united));
    return ink.width() > 0 && ink.height() > 0 ? ink.inflated(kMarginShare * length(ink.size()))
                                               : frameAt(0).page();
}

} // namespace tawami
