#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/model/changes.h"
#include "core/model/document_index.h"
#include "core/operations/nodes/node_edits.h"
#include "core/operations/structure/snapping.h"
#include "tests/support/geometry.h"
#include "tests/support/suite.h"

namespace tawami::test {

class DocumentTest : public QObject {
    Q_OBJECT

    /// Overlapping squares with the ids 1 to 4, each 10 to the right of the last.
    static Document squares() {
        Document document;
        for (int i = 0; i < 4; ++i)
            document.add({Path{{rectangle({{10.0 * i, 0}, {10.0 * i + 50, 50}})}}, Style::ink()});
        return document;
    }

    static std::vector<ObjectId> order(const Document& document) {
        std::vector<ObjectId> ids;
        std::ranges::transform(document.items(), std::back_inserter(ids), &Item::id);
        return ids;
    }

private slots:
    void restackingKeepsTheChosenInOrder() {
        using Ids = std::vector<ObjectId>;
        QCOMPARE(order(restacked(squares(), {1, 2}, Restack::Forward)), (Ids{3, 1, 2, 4}));
        QCOMPARE(order(restacked(squares(), {1, 4}, Restack::Backward)), (Ids{1, 2, 4, 3}));
        QCOMPARE(order(restacked(squares(), {1, 3}, Restack::ToFront)), (Ids{2, 4, 1, 3}));
        QCOMPARE(order(restacked(squares(), {2, 4}, Restack::ToBack)), (Ids{2, 4, 1, 3}));
    }

    void clicksPassThroughHiddenAndLockedObjects() {
        DocumentIndex index;
        Document document = squares();
        index.update(document);
        QCOMPARE(index.objectAt({45, 25}, 1), 4);
        document = withObjectsEdited(document, {4}, [](Object& o) { o.hidden = true; });
        document = withObjectsEdited(document, {3}, [](Object& o) { o.locked = true; });
        index.update(document);
        QCOMPARE(index.objectAt({45, 25}, 1), 2);
        QCOMPARE(required(index.nearestEditable({90, 25}, 50)).key, 2);
        QCOMPARE(required(index.curves().nearest({90, 25})).key, 3);
        index.update(withoutObjects(document, {1, 2}));
        QVERIFY(!index.objectAt({45, 25}, 1));
    }

    void snappingPrefersNodesThenCurvesThenTheGrid() {
        CurveIndex curves;
        curves.set(1, pathOf({{{1, 1}, {101, 1}}}));
        const auto snapped = [&](Vec2 query) {
            return required(
                       snap(curves, query, 5, {true, true, true}, [](auto...) { return true; }))
                .point;
        };
        QCOMPARE(snapped({4, 2}), (Vec2{1, 1}));
        COMPARE_NEAR(snapped({33, 4}), (Vec2{33, 1}), 1e-12);
        QCOMPARE(snapped({33, 18}), (Vec2{30, 20}));
    }

    void theChangedAreaIsThatOfTheChangedSegments() {
        Document before;
        const ObjectId id =
            before.add({pathOf({{{0, 0}, {90, 0}}, {{90, 0}, {99, 9}}}), Style::line(2)});
        const Document after = withNodesMoved(before, {{id, 0, 2}}, {0, 10});
        QCOMPARE(changedArea(before, after), (Rect{{89, -1}, {100, 20}}));
        QVERIFY(changedArea(before, before).isEmpty());

        Document withNewNode = before;
        withNewNode.replace(
            id,
            {pathOf({{{0, 0}, {90, 0}}, {{90, 0}, {99, 0}}, {{99, 0}, {99, 9}}}), Style::line(2)});
        QCOMPARE(changedArea(before, withNewNode), (Rect{{89, -1}, {100, 10}}));
    }

    void pinsKeepTheirPlaceWhenNodesComeAndGo() {
        Document document;
        const ObjectId id =
            document.add({.shape = pathOf({{{0, 0}, {100, 0}}}), .pins = {{0, 0, 0.75}}});
        const NodeRef node = required(insertNode(document, id, {0, 0, 0.5}));
        QCOMPARE(document.at(id)->pins, (std::vector<PathLocation>{{0, 1, 0.5}}));
        QCOMPARE(withoutNodes(document, {node}).at(id)->pins,
                 (std::vector<PathLocation>{{0, 0, 0.75}}));
        QVERIFY(withoutNodes(document, nodesOf(document, {id})).items().empty());
    }

    void joiningMergesTwoObjectsAtTheirNearestEnds() {
        Document document;
        document.add({pathOf({{{10, 0}, {0, 0}}})});
        document.add({pathOf({{{12, 0}, {12, 30}}})});
        const Document result = withEndsJoined(document, nodesOf(document, {1, 2}));
        QCOMPARE(result.items().size(), 1);
        QCOMPARE(result.at(1).outline(),
                 pathOf({{{12, 30}, {12, 0}}, {{12, 0}, {10, 0}}, {{10, 0}, {0, 0}}}));
        QVERIFY(withEndsJoined(result, nodesOf(result, {1})).at(1).outline().contours[0].closed);
    }

    void aLoneMetacircleHasHalfItsRadius() {
        const Item item(1, {Metacircles{.circles = {{{50, 50}, 40}}}});
        QCOMPARE_LE(pathDistance(item.outline(), {{ellipse({{30, 30}, {70, 70}})}}), 0.02);
        const Object stretched = transformed(item.object(), Affine::scaling(2, 1));
        COMPARE_NEAR(bounds(outlineOf(stretched.shape)).size(), (Vec2{80, 40}), 0.05);
    }
};

TAWAMI_SUITE(DocumentTest)

} // namespace tawami::test

#include "document_test.moc"
