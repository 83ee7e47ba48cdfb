#pragma once

#include "core/operations/shaping/combining.h"
#include "widgets/canvas/tool.h"
#include "widgets/editor/job.h"

namespace tawami {

/// Merges or removes the regions into which the selected shapes divide each other.
class ShapeBuilderTool : public Tool {
public:
    explicit ShapeBuilderTool(Editor& editor);

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    void deactivate() override { forgetMosaic(); }

private:
    /// Null while it is being worked out.
    std::shared_ptr<const Mosaic> mosaic();
    void forgetMosaic();

    std::shared_ptr<const Mosaic> m_mosaic;
    Job m_job;
};

} // namespace tawami
