#pragma once

#include "core/operations/shaping/bending.h"
#include "widgets/tools/curve_drag.h"

namespace tawami {

/// Offers to bend the figure under the pointer. It keeps its survey from one hover to the next.
class BendOffer {
public:
    /// `settings` must outlive the gesture.
    [[nodiscard]] Gesture gestureAt(Editor& editor, ObjectId id, const Pointer& start,
                                    DragSettings& settings);

private:
    std::optional<History::Revision> m_revision;
    ObjectSet m_figure;
    std::shared_ptr<const Body> m_survey;
};

/// Whether a point that is near the outline is deep enough inside the fill to mean the body. In a
/// thin limb that is its middle.
bool meansBody(const Item& item, const ObjectPoint& nearest, const Pointer& pointer);

/// Whether another object hides the curve at the pointer. One that is selected alone shows through.
bool isCovered(const Editor& editor, const ObjectPoint& nearest, const Pointer& pointer);

} // namespace tawami
