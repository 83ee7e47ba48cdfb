#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/model/changes.h"
#include "core/model/document_index.h"
#include "core/operations/shaping/warping.h"
#include "core/operations/structure/alignment.h"
#include "core/operations/structure/grouping.h"
#include "tests/support/geometry.h"
#include "tests/support/random.h"
#include "tests/support/suite.h"

namespace tawami::test {

class StructureTest : public QObject {
    Q_OBJECT

    static Item square(const char* name, Vec2 corner = {}, double side = 10) {
        return {0, {Path{{rectangle({corner, corner + Vec2{side, side}})}}, Style::ink(), name}};
    }

    static Branch branch(Group group, Members members) {
        return {0, Shared(std::move(group)), std::move(members)};
    }

    static Document documentOf(Members members) {
        Document document;
        document.setTree(std::move(members));
        return document;
    }

    static ObjectId idNamed(const Document& document, const std::string& name) {
        const auto item =
            std::ranges::find(document.items(), name, [](const Item& i) { return i->name; });
        return item != document.items().end()
                   ? item->id()
                   : std::ranges::find(document.groups(), name, [](const GroupEntry& e) {
                         return e->name;
                     })->id;
    }

    static Parts named(const Document& document, const std::string& names) {
        ObjectSet ids;
        for (const char name : names)
            ids.insert(idNamed(document, {name}));
        return partsOf(document, ids);
    }

    /// Such as "aG(bc)".
    static std::string outlineOf(const Document& document, const GroupEntry* parent = nullptr) {
        std::string text;
        document.forEachMember(
            parent, [&](const Item& item) { text += item->name; },
            [&](const GroupEntry& entry) {
                text += entry->name + '(' + outlineOf(document, &entry) + ')';
            });
        return text;
    }

    static Document sample() {
        return documentOf(
            {square("a"),
             branch({"L", true}, {square("b"), branch({"G"}, {square("c"), square("d")})}),
             branch({"E", true}, {}), square("e")});
    }

    static Shared<Clip> clipTo(const Rect& box) { return Shared(Clip{{{Path{{rectangle(box)}}}}}); }

private slots:
    void theFlatInterfaceKeepsGroups() {
        Document document = sample();
        QCOMPARE(outlineOf(document), "aL(bG(cd))E()e");
        QCOMPARE(outlineOf(withoutObjects(document, named(document, "bcd").objects)), "aL()E()e");
        QCOMPARE(outlineOf(restacked(document, named(document, "cd").objects, Restack::ToBack)),
                 "aL(G(cd)b)E()e");

        std::vector<Item> items = document.items();
        std::swap(items[3], items[4]);
        document.setItems(items);
        QCOMPARE(outlineOf(document), "aL(bG(c))E()eL(G(d))");
        QVERIFY(document.items() == items);
    }

    void aGroupHidesItsMembersAndGivesThemBackAsTheyWere() {
        Document document = withObjectsEdited(sample(), named(sample(), "c").objects,
                                              [](Object& object) { object.hidden = true; });
        const Document before = document;
        document.replaceGroup(idNamed(document, "L"),
                              {.name = "L", .isLayer = true, .hidden = true, .locked = true});
        QCOMPARE(
            std::ranges::count_if(document.items(),
                                  [](const Item& item) { return item->hidden && item->locked; }),
            3);
        QVERIFY(withPartsMoved(document, named(document, "d"), {}).items().back().isEditable());
        document.replaceGroup(idNamed(document, "L"), {"L", true});
        QVERIFY(document == before);
    }

    void groupingAndMovingPutThingsWhereTheyBelong() {
        const Document document = sample();
        QCOMPARE(outlineOf(grouped(document, named(document, "ac"), {"N"}).document),
                 "L(bG(N(ac)d))E()e");
        QCOMPARE(outlineOf(ungrouped(document, named(document, "G")).document), "aL(bcd)E()e");
        QCOMPARE(
            outlineOf(withPartsMoved(document, named(document, "cd"), {idNamed(document, "E")})),
            "aL(b)E(cd)e");
        QCOMPARE(outlineOf(withPartsMoved(document, named(document, "e"),
                                          {idNamed(document, "G"), idNamed(document, "d")})),
                 "aL(bG(ced))E()");
        QCOMPARE(
            outlineOf(withPartsMoved(document, named(document, "L"), {idNamed(document, "G")})),
            outlineOf(document));
        QCOMPARE(outlineOf(extracted(document, named(document, "Ge"))), "G(cd)e");
        QCOMPARE(selectableAround(document, idNamed(document, "c"), kTopLevel),
                 idNamed(document, "G"));
    }

    void anyChangesOfStructureKeepEveryObjectFindable() {
        Random random;
        Document document = sample();
        for (int step = 0; step < 400; ++step) {
            const auto anyId = [&] {
                return static_cast<ObjectId>(
                    random.integer(1, static_cast<int>(Document(document).takeId())));
            };
            const Parts parts = partsOf(document, {anyId(), anyId(), anyId()});
            switch (random.integer(0, 4)) {
            case 0:
                document = grouped(document, parts).document;
                break;
            case 1:
                document = ungrouped(document, parts).document;
                break;
            case 2:
                document = withPartsMoved(document, parts, {anyId(), anyId()});
                break;
            case 3:
                document =
                    withPartsRestacked(document, parts, static_cast<Restack>(random.integer(0, 3)));
                break;
            default:
                std::vector<Item> items = document.items();
                std::swap(items[random.integer(0, 4)], items[random.integer(0, 4)]);
                document.setItems(items);
            }
            QCOMPARE(allObjects(document), allObjects(sample()));
            for (std::size_t i = 0; i < document.items().size(); ++i) {
                const ObjectId id = document.items()[i].id();
                QCOMPARE(document.indexOf(id), i);
                for (const GroupEntry& entry : document.groups())
                    QCOMPARE(isWithin(document, id, entry.id), entry.first <= i && i < entry.end);
            }
        }
    }

    void aClipFollowsItsGroupButNotAMember() {
        const Document document = documentOf(
            {branch({.name = "G", .effects = {.clip = clipTo({{2, 2}, {8, 8}})}}, {square("a")})});
        const auto clipBox = [](const Document& d) { return bounds(*d.groups()[0]->effects.clip); };
        const Affine move = Affine::translation({5, 0});
        QCOMPARE(clipBox(withPartsTransformed(document, named(document, "G"), move)),
                 (Rect{{7, 2}, {13, 8}}));
        QCOMPARE(clipBox(withPartsTransformed(document, named(document, "a"), move)),
                 clipBox(document));

        Document warped = withGuidesAdded(document, pathOf({{{0, 0}, {10, 0}}}));
        warped.setWarp({warped.warp().rest, transformed(warped.warp().rest, move)});
        COMPARE_NEAR(clipBox(withWarpApplied(warped)).min, (Vec2{7, 2}), 0.01);
        COMPARE_NEAR(clipBox(WarpPreview(warped).bent(warped.warp().bent).document).min,
                     (Vec2{7, 2}), 0.01);
    }

    void whatAClipHidesCannotBePicked() {
        const Document document = documentOf(
            {square("a", {}, 100), branch({.effects = {.clip = clipTo({{0, 0}, {30, 100}})}},
                                          {square("b", {20, 20}, 50)})});
        DocumentIndex index;
        index.update(document);
        QCOMPARE(index.objectAt({25, 40}, 1), idNamed(document, "b"));
        QCOMPARE(index.objectAt({50, 40}, 1), idNamed(document, "a"));
        QVERIFY(index.nearestEditable({25, 20}, 2));
        QVERIFY(!index.nearestEditable({50, 20}, 2));
    }

    void releasingAClipUndoesSettingIt() {
        const Document document = documentOf({square("a"), square("b", {3, 3})});
        const Restructured clipped = clippedByFrontmost(document, named(document, "ab"));
        QCOMPARE(contentBounds(clipped.document), (Rect{{3, 3}, {10, 10}}));
        QCOMPARE(contentBounds(ungrouped(clipped.document, clipped.parts).document),
                 (Rect{{3, 3}, {10, 10}}));
        const Document released = withClipsReleased(clipped.document, clipped.parts).document;
        QVERIFY(released.groups().empty() && !released.items()[0]->effects.clip);
        QCOMPARE(released.items().at(1).outline(), document.items()[1].outline());
    }

    void aChangeInsideAFilterRepaintsItsRegion() {
        const Filter filter{.region = {{-50, -50}, {90, 90}},
                            .regionBasis = Filter::Basis::OwnSpace};
        const Document document =
            documentOf({branch({.effects = {.filter = Shared(filter)}}, {square("a")})});
        QCOMPARE(changedArea(document, withPartsTransformed(document, named(document, "a"),
                                                            Affine::scaling(2))),
                 filter.region);
    }

    void aligningAndDistributingTakeGroupsAsOne() {
        const Document document =
            documentOf({square("a"), branch({"G"}, {square("b", {20, 5}), square("c", {40, 9})}),
                        square("d", {100, 30})});
        const Parts all = named(document, "aGd");
        const auto corner = [](const Document& d, std::size_t i) {
            return bounds(d.items()[i].outline()).min;
        };
        QCOMPARE(corner(aligned(document, all, Axis::Down, 1), 1), (Vec2{20, 26}));
        QCOMPARE(corner(distributed(document, all, Axis::Across), 2), (Vec2{60, 9}));
        QCOMPARE(corner(aligned(document, named(document, "a"), Axis::Across, 0.5), 0),
                 (Vec2{395, 0}));
    }

    void aPackedIndexFindsWhatAskingEachDoes() {
        Random random;
        Document document;
        for (int i = 0; i < 300; ++i)
            document.add(
                {pathOf({transformed(random.curve(3), Affine::translation(random.point(900)))}),
                 Style::line()});
        DocumentIndex index;
        for (int round = 0; round < 20; ++round) {
            index.update(document);
            const Vec2 query = random.point(900);
            QCOMPARE(index.nearestEditable(query, kInfinity).value_or(ObjectPoint{}).distance,
                     closestPointWithin(document, query).value_or(DocumentPoint{}).distance);
            document = withObjectsTransformed(
                document,
                round % 5 == 0 ? allObjects(document) : ObjectSet{static_cast<ObjectId>(round)},
                Affine::translation(random.point(50)));
        }
    }
};

TAWAMI_SUITE(StructureTest)

} // namespace tawami::test

#include "structure_test.moc"
