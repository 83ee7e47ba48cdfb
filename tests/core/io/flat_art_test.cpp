#include "core/io/images.h"
#include "core/trace/trace.h"
#include "tests/support/renderers.h"
#include "tests/support/suite.h"

namespace tawami::test {

class FlatArtTest : public QObject {
    Q_OBJECT

    static std::size_t contoursIn(const QByteArray& body) {
        return trace(toGrey(toImage(fromSvg(svgOf(body)).document))).contours.size();
    }

private slots:
    void everyMarkCountsWhateverItsColour() {
        const QByteArray dark = "<rect x='110' y='60' width='60' height='80' fill='#124'/>";
        QCOMPARE(contoursIn("<circle cx='50' cy='100' r='35' fill='#fff'/>" + dark), 2U);
        QCOMPARE(contoursIn("<rect width='200' height='200' fill='#fff'/><circle cx='50' cy='100' "
                            "r='35' fill='#fd0'/>" +
                            dark),
                 2U);
    }
};

TAWAMI_SUITE(FlatArtTest)

} // namespace tawami::test

#include "flat_art_test.moc"
