#include "widgets/tools/all_tools.h"

#include "widgets/tools/colour/eyedropper_tool.h"
#include "widgets/tools/colour/gradient_tool.h"
#include "widgets/tools/curve_tools.h"
#include "widgets/tools/metacircle_tool.h"
#include "widgets/tools/morph/morph_tool.h"
#include "widgets/tools/node_tool.h"
#include "widgets/tools/pen_tool.h"
#include "widgets/tools/pencil_tool.h"
#include "widgets/tools/select_tool.h"
#include "widgets/tools/shape_tool.h"
#include "widgets/tools/shaping/corner_tool.h"
#include "widgets/tools/shaping/polygon_tool.h"
#include "widgets/tools/shaping/shape_builder_tool.h"
#include "widgets/tools/solid/solid_tool.h"
#include "widgets/tools/text/text_tool.h"
#include "widgets/tools/warp_tool.h"

namespace tawami {

Tools makeTools(Editor& editor) {
    Tools tools;
    tools.push_back(std::make_unique<DragTool>(editor));
    tools.push_back(std::make_unique<PassThroughTool>(editor));
    tools.push_back(std::make_unique<PinTool>(editor));
    tools.push_back(std::make_unique<SelectTool>(editor));
    tools.push_back(std::make_unique<NodeTool>(editor));
    tools.push_back(std::make_unique<CornerTool>(editor));
    tools.push_back(std::make_unique<PenTool>(editor));
    tools.push_back(std::make_unique<PencilTool>(editor));
    tools.push_back(std::make_unique<ShapeTool>(editor, ShapeTool::Kind::Rectangle));
    tools.push_back(std::make_unique<ShapeTool>(editor, ShapeTool::Kind::Ellipse));
    tools.push_back(std::make_unique<PolygonTool>(editor, PolygonTool::Kind::Polygon));
    tools.push_back(std::make_unique<PolygonTool>(editor, PolygonTool::Kind::Star));
    tools.push_back(std::make_unique<MetacircleTool>(editor));
    tools.push_back(std::make_unique<TextTool>(editor));
    tools.push_back(std::make_unique<ShapeBuilderTool>(editor));
    tools.push_back(std::make_unique<GradientTool>(editor));
    tools.push_back(std::make_unique<EyedropperTool>(editor));

    tools.push_back(std::make_unique<WarpTool>(editor));
    tools.push_back(std::make_unique<MorphTool>(editor));
    tools.push_back(std::make_unique<SolidTool>(editor));
    return tools;
}

QList<QStringList> toolFamilies() {
    return {{"drag-tool", "pass-through-tool", "pin-tool"},
            {"select-tool"},
            {"node-tool", "corner-tool"},
            {"pen-tool"},
            {"pencil-tool"},
            {"rectangle-tool", "ellipse-tool", "polygon-tool", "star-tool", "metacircle-tool"},
            {"text-tool"},
            {"shape-builder-tool"},
            {"gradient-tool", "eyedropper-tool"},
            {"warp-tool"},
            {"morph-tool"}};
}

} // namespace tawami
