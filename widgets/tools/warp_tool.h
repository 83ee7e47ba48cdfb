#pragma once

#include "core/operations/shaping/warping.h"
#include "widgets/canvas/tool.h"

namespace tawami {

/// Draws guides and drags them. While it is active, the canvas shows the drawing warped.
class WarpTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override { return {"place-guides", "warp-grid"}; }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;
    [[nodiscard]] bool suits(const Document& document) const override;
    [[nodiscard]] const Document& artwork() override;
    void paint(Overlay& overlay) const override;
    void deactivate() override;

private:
    /// The guides that the pointer acts on.
    [[nodiscard]] const Path& activeGuides(const Document& document) const;
    Gesture dragging(const PathLocation& grab);

    bool m_isPlacing = false;
    bool m_showsGrid = false;
    std::optional<std::size_t> m_hovered;
    std::optional<WarpPreview> m_preview;
    /// What `m_result` shows.
    std::optional<Path> m_bent;
    WarpPreview::Result m_result;
};

} // namespace tawami
