#pragma once

#include "widgets/canvas/tool.h"
#include "widgets/tools/metacircle_tool.h"
#include "widgets/tools/morph/morph_stage.h"

namespace tawami {

/// Shows the morph in place of the drawing, and draws and drags its guides. Until the morph has
/// both ends, it selects them in the drawing, if there is one; and ends from there stay there.
class MorphTool : public Tool {
public:
    explicit MorphTool(Editor& editor) : Tool(editor), m_stage(editor), m_circles(editor) {}

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override {
        return {"morph-matches", "clear-morph-guides"};
    }
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;
    [[nodiscard]] std::function<void()> commandFor(const QKeyEvent& key) override;
    [[nodiscard]] bool suits(const Document& document) const override;
    [[nodiscard]] std::optional<Rect> ownPage() const override;

    [[nodiscard]] const Document& artwork() override;
    void paint(Overlay& overlay) const override;

    [[nodiscard]] MorphStage& stage() { return m_stage; }

private:
    using View = MorphStage::View;

    /// With a preview's guides.
    [[nodiscard]] Morph shownStep() const;
    /// Returns whether the two are on parts of those ends.
    bool pair(const Pointer& onSource, const Pointer& onDestination);
    /// Where they are on the stage.
    [[nodiscard]] Path guidesIn(View view, const MorphGuides& guides) const;
    Gesture dragging(View view, const PathLocation& grab);
    Gesture drawingGuide(const Pointer& pointer, View view);
    Gesture amongObjects(const Pointer& pointer);
    void paintMatches(Overlay& overlay) const;
    void paintRoutes(Overlay& overlay, const MorphGuides& guides) const;

    MorphStage m_stage;
    /// For the circles of an end that is in place.
    MetacircleTool m_circles;
    bool m_showsMatches = false;
    std::optional<std::size_t> m_hovered;
};

} // namespace tawami
