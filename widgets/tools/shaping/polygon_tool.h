#pragma once

#include "widgets/canvas/tool.h"

namespace tawami {

/// Draws a regular polygon or a star from its centre.
class PolygonTool : public Tool {
public:
    enum class Kind : unsigned char { Polygon, Star };

    PolygonTool(Editor& editor, Kind kind)
        : Tool(editor), m_kind(kind), m_corners(kind == Kind::Star ? 5 : 6) {}

    [[nodiscard]] CommandInfo info() const override;
    [[nodiscard]] QStringList options() const override;
    void addCommands(Commands& commands) override;
    [[nodiscard]] Gesture gestureAt(const Pointer& pointer) override;

private:
    /// Nothing while it has no size.
    std::optional<Object> shapeTo(Vec2 centre, const Pointer& pointer);
    void addCorners(double count);

    Kind m_kind;
    /// A smooth wheel turns it by fractions.
    double m_corners;
};

} // namespace tawami
