#include "core/operations/nodes/circle_edits.h"

namespace tawami {

const Metacircle* findCircle(const Document& document, const NodeRef& node) {
    const Item* item = document.find(node.object);
    const auto* shape = item ? std::get_if<Metacircles>(&item->object().shape) : nullptr;
    return shape && node.node < shape->circles.size() ? &shape->circles[node.node] : nullptr;
}

Document withCirclesEdited(Document document, const NodeSet& nodes,
                           const std::function<void(Metacircle&)>& edit) {
    for (auto node = nodes.begin(); node != nodes.end();) {
        const ObjectId id = node->object;
        Object object = document.at(id).object();
        auto* shape = std::get_if<Metacircles>(&object.shape);
        for (; node != nodes.end() && node->object == id; ++node) {
            if (shape)
                edit(shape->circles.at(node->node));
        }
        if (shape)
            document.replace(id, std::move(object));
    }
    return document;
}

NodeRef addCircle(Document& document, ObjectId id, const Metacircle& circle) {
    Object object = document.at(id).object();
    std::vector<Metacircle>& circles = std::get<Metacircles>(object.shape).circles;
    const NodeRef added{id, 0, circles.size()};
    circles.push_back(circle);
    document.replace(id, std::move(object));
    return added;
}

} // namespace tawami
