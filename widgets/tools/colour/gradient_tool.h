#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Draws gradients, and drags their ends and stops.
class GradientTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override {
        return {"linear-gradient", "radial-gradient"};
    }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    void paint(Overlay& overlay) const override;

private:
    /// A gradient of a selected object.
    struct Target {
        ObjectId id = 0;
        bool isStroke = false;
        Gradient gradient;
    };

    [[nodiscard]] std::vector<Target> targetsIn(const Document& document) const;
    [[nodiscard]] Document withGradient(const Target& target, const Gradient& gradient) const;
    Gesture movingEnd(const Target& target, bool isStart);
    Gesture movingStop(const Target& target, std::size_t stop);
    Gesture drawing(const Pointer& start);

    Gradient::Kind m_kind = Gradient::Kind::Linear;
};

} // namespace tawami
