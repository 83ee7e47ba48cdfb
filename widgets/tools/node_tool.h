#pragma once

#include "widgets/tools/curve_drag.h"
#include "widgets/tools/node_marks.h"

namespace tawami {

/// Edits nodes, handles and conic weights.
class NodeTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    void paint(Overlay& overlay) const override;
    void deactivate() override;

private:
    Gesture movingNodes(const NodeMark& mark, const Pointer& start);
    Gesture movingHandle(const NodeMark& mark, const Pointer& start);
    Gesture changingWeight(const NodeMark& mark);
    Gesture onCurve(const ObjectPoint& hit, const Pointer& start);
    Gesture banding(const Pointer& start);

    /// Selects only `nodes`, or with Shift toggles them.
    void selectNodes(const NodeSet& nodes, const Pointer& pointer) const;
    /// Previews the mark's contour as `edit` leaves it.
    void previewContour(const NodeMark& mark, const std::function<void(Contour&)>& edit) const;

    DragSettings m_dragSettings{DragMode::Spread};
};

} // namespace tawami
