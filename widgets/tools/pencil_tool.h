#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Records every sample of a stroke, shows them as ink at once, and fits them on release.
class PencilTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] bool suits(const Document& document) const override;
    [[nodiscard]] bool wantsPen() const override { return true; }
    /// An outline over a stroke just drawn would hide how it came out.
    void paint(Overlay& /*overlay*/) const override {}

private:
    void finish(PenStroke stroke, double pixel);

    /// The event time at which the last stroke ended.
    std::optional<double> m_lastLift;
};

} // namespace tawami
