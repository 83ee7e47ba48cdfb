#include "core/io/document_format.h"
#include "tests/support/random_user.h"
#include "tests/support/suite.h"

namespace tawami::test {

/// TAWAMI_SEEDS, such as 100-199, chooses other runs, and -v1 lists the actions.
class RandomUseTest : public QObject {
    Q_OBJECT

private slots:
    void nothingIsLost_data() {
        QTest::addColumn<unsigned>("seed");
        const QString seeds = qEnvironmentVariable("TAWAMI_SEEDS", "1-6");
        for (unsigned seed = seeds.section('-', 0, 0).toUInt();
             seed <= seeds.section('-', -1).toUInt(); ++seed)
            QTest::addRow("%u", seed) << seed;
    }

    void nothingIsLost() {
        constexpr int kActions = 500;
        QFETCH(unsigned, seed);
        const Document first = loadDrawing(seed % 2 == 1 ? fixturePath("version-1.tawami")
                                                         : fixturePath("version-2.tawami"))
                                   .document;
        Window window;
        window.editor().reset(first);
        RandomUser user(window, seed);

        for (int i = 0; i < kActions; ++i) {
            const QString action = user.act();
            if (QApplication::arguments().contains("-v1"))
                qInfo() << i << action;
            if (i % 10 == 0)
                QVERIFY(fromTawami(toTawami(window.document())) == window.document());
        }
        QCOMPARE_GT(window.undoSteps(), 20);
        while (window.undoSteps() > 0)
            window.run("undo");
        QVERIFY(window.document() == first);
        // The window then closes over whatever jobs are still running.
        window.editor().history().setIndex(window.editor().history().count());
        user.act();
    }
};

TAWAMI_SUITE(RandomUseTest)

} // namespace tawami::test

#include "random_use_test.moc"
