#pragma once

#include "widgets/canvas/tool.h"
#include "widgets/tools/solid/solid_stage.h"

namespace tawami {

/// Shows one section of the solid in place of the drawing, and drags its outline. Until there is a
/// solid, it selects the outlines for one.
class SolidTool : public Tool {
public:
    explicit SolidTool(Editor& editor) : Tool(editor), m_stage(editor) {}

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override { return {"solid-original"}; }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;
    [[nodiscard]] bool suits(const Document& document) const override;
    [[nodiscard]] std::optional<Rect> ownPage() const override;

    [[nodiscard]] const Document& artwork() override;
    void paint(Overlay& overlay) const override;
    void finishWork() override { m_stage.job().wait(); }

    [[nodiscard]] SolidStage& stage() { return m_stage; }

private:
    /// `grab` is on the canvas.
    Gesture dragging(Vec2 grab, const Pointer& start);

    SolidStage m_stage;
    Document m_artwork;
};

} // namespace tawami
