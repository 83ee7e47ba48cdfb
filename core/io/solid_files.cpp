#include "core/io/solid_files.h"

#include "core/io/detail/limits.h"
#include "core/io/detail/table.h"
#include "core/io/files.h"
#include "core/io/formats.h"
#include "core/io/image/image_file.h"
#include "core/operations/solid/solids.h"
#include "core/solid/measurements.h"

#include <QDataStream>
#include <QFileInfo>
#include <QRegularExpression>

namespace tawami {

namespace {

QByteArray toStl(const Mesh& mesh) {
    constexpr qsizetype kHeaderSize = 80;
    QByteArray bytes = QByteArray("Binary STL from Tawami").leftJustified(kHeaderSize);
    QDataStream stream(&bytes, QIODevice::Append);
    stream.setByteOrder(QDataStream::LittleEndian);
    stream.setFloatingPointPrecision(QDataStream::SinglePrecision);
    stream << static_cast<quint32>(mesh.triangles.size());
    for (const auto& triangle : mesh.triangles) {
        for (const Vec3 v : {normalized(areaNormal(mesh, triangle)), mesh.vertices[triangle[0]],
                             mesh.vertices[triangle[1]], mesh.vertices[triangle[2]]})
            stream << v.x << v.y << v.z;
        stream << quint16{0};
    }
    return bytes;
}

QByteArray toObj(const Mesh& mesh) {
    const auto word = [](double value) { return ' ' + QByteArray::number(value, 'g', 9); };
    QByteArray text = "# From Tawami; z is up\n";
    for (const Vec3 v : mesh.vertices)
        text += 'v' + word(v.x) + word(v.y) + word(v.z) + '\n';
    for (const auto& [a, b, c] : mesh.triangles)
        text += 'f' + word(a + 1) + word(b + 1) + word(c + 1) + '\n';
    return text;
}

} // namespace

bool isSectionTable(const QByteArray& bytes) {
    constexpr qsizetype kHeadSize = 4096;
    try {
        const io_detail::Table table(bytes.left(kHeadSize));
        // A pen's log may have a z too, but then it has times.
        return table.findPointColumns() && table.findColumn({"z"}) &&
               !table.findColumn({"t", "time", "timestamp", "pressure"});
    } catch (const FormatError&) {
        return false;
    }
}

std::vector<CrossSection> parseSections(const QByteArray& bytes) {
    const io_detail::Table table(bytes);
    const auto [x, y] = table.findPointColumns().value_or(std::pair<qsizetype, qsizetype>{0, 1});
    const qsizetype z = table.findColumn({"z", "height"}).value_or(2);
    const auto outline = table.findColumn({"outline", "contour", "loop", "part"});
    // Some programs leave a line empty after every row.
    const bool usesEmptyLines = table.rowCount() > 1 && table.lineOf(1) == table.lineOf(0) + 1;
    std::vector<MeasuredPoint> points(table.rowCount());
    for (std::size_t row = 0; row < points.size(); ++row) {
        points[row] = {
            {table.number(row, x, "x"), table.number(row, y, "y"), table.number(row, z, "z")},
            row > 0 && (outline ? table.cell(row, *outline) != table.cell(row - 1, *outline)
                                : usesEmptyLines && table.lineOf(row) > table.lineOf(row - 1) + 1)};
    }
    return sectionsOf(points);
}

std::vector<double> parseHeights(const QString& text) {
    std::vector<double> heights;
    for (const QString& word : text.split(QRegularExpression(R"([,;\s])"), Qt::SkipEmptyParts)) {
        bool isNumber = false;
        heights.push_back(word.toDouble(&isNumber));
        if (!isNumber || !io_detail::isReasonable(heights.back()))
            throw FormatError(QString("the height \"%1\" is not a number").arg(word));
    }
    return heights;
}

std::vector<CrossSection> loadSlices(const QStringList& paths, double spacing,
                                     const Progress& progress) {
    QStringList notices;
    return loadSlices(paths, spacing, notices, progress);
}

std::vector<CrossSection> loadSlices(const QStringList& paths, double spacing, QStringList& notices,
                                     const Progress& progress) {
    std::vector<CrossSection> sections;
    Pixel size;
    int count = 0;
    notices += forEachPage(paths, progress, [&](const GreyImage& image, const QString& name) {
        if (const Pixel own{image.width(), image.height()};
            std::exchange(size, own) != own && count > 0)
            throw FileError(name, "the slice is not of the same size as the one before");
        const Path outline = std::get<Path>(trace(image, {}, {progress.stop}).shape);
        if (!sections.empty() || !outline.contours.empty())
            sections.push_back(sectionAt(spacing * count, outline));
        ++count;
    });

    while (!sections.empty() && sections.back().outlines.empty())
        sections.pop_back();
    blaming(paths.size() == 1 ? paths[0] : QFileInfo(paths.value(0)).path(),
            [&] { checkSections(sections); });
    return sections;
}

QStringList solidNotices(const Solid& solid) {
    QStringList notices;
    for (std::size_t i = 0; i < solid.sections.size(); ++i) {
        if (solid.sections[i].outlines.empty())
            notices.append(QString::fromStdString(sectionName(i, solid.sections[i].height)) +
                           " is empty, so the solid is cut there");
    }
    return notices;
}

void checkMeshName(const QString& path) {
    formatOf(path, Holds::Mesh);
}

void saveMesh(const QString& path, const Mesh& mesh) {
    writeFile(path, formatOf(path, Holds::Mesh) == FormatId::Stl ? toStl(mesh) : toObj(mesh));
}

} // namespace tawami
