// Turns a square into a disc, and that into a star.

#include <core/geometry/primitives.h>
#include <core/operations/morph/morph_sequence.h>

#include <iostream>

int main() {
    using namespace tawami;

    std::vector<Document> drawings;
    for (const Contour& contour : {rectangle({{30, 30}, {70, 70}}), ellipse({{10, 10}, {90, 90}}),
                                   star({50, 50}, {50, 5}, 5, 0.5)}) {
        Document& drawing = drawings.emplace_back();
        drawing.setPage({{0, 0}, {100, 100}});
        drawing.add({Path{{contour}}, Style::ink()});
    }

    const MorphSequence sequence(drawings);
    for (const double time : {0.0, 0.25, 0.5, 0.75, 1.0})
        std::cout << time << ": " << contentBounds(sequence.frameAt(time)).width() << " wide\n";
    return std::abs(contentBounds(sequence.curvesAt(0.5)).width() - 80) < 0.1 ? 0 : 1;
}
