#pragma once

#include "core/edit/fillets.h"
#include "widgets/canvas/tool.h"

namespace tawami {

/// Rounds the corners of the selected shapes by a handle inside each.
class CornerTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override { return {"round-corners"}; }
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    void paint(Overlay& overlay) const override;

private:
    struct Handle {
        NodeRef node;
        Corner corner;
        Vec2 position;
    };

    [[nodiscard]] std::vector<Handle> handlesIn(const Document& document, double pixel) const;
};

} // namespace tawami
