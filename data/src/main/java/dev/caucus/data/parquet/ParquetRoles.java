package dev.caucus.data.parquet;

import dev.caucus.data.column.ListColumn;
import dev.caucus.data.io.Setting;
import dev.caucus.data.parquet.ParquetColumn.Shape;
import dev.caucus.data.parquet.ParquetColumn.ValueKind;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadRequest;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells from their types which columns can be the features and the label. */
record ParquetRoles(ReadRequest request, List<ParquetColumn> all, Columns columns) {
  /** The column of lists that holds the features, or {@link Columns#NONE}. */
  int list() {
    BitSet fractions = where(each -> each.isListOfNumbers() && each.kind() == ValueKind.FLOATING);
    BitSet outer = where(each -> each.shape() != Shape.INNER_LIST);
    outer.and(fractions);
    if (request.wantsFeatures()) {
      outer.andNot(columns.ignoredBy(request));
    }
    // A list among a struct's other fields gives way to one that is a column of its own.
    return ListColumn.choose(
        request,
        columns,
        where(ParquetColumn::isListOfNumbers),
        outer.isEmpty() ? fractions : outer);
  }

  /** The columns that hold pictures as Hugging Face stores them, unless the user ignores them. */
  BitSet pictures() {
    BitSet pictures = where(each -> each.shape() == Shape.MEDIA);
    pictures.andNot(columns.ignoredBy(request));
    return pictures;
  }

  /** Whether some column besides the label could be a feature. */
  boolean hasFlatFeatures() {
    int paths = where(each -> each.shape() == Shape.MEDIA).cardinality();
    BitSet flat = where(each -> each.isFlat() && each.kind() != ValueKind.OTHER);
    flat.andNot(columns.ignoredBy(request));
    return flat.cardinality() - paths > (request.wantsLabels() ? 1 : 0);
  }

  /** Takes the names of the columns that are pandas' index. */
  Columns.Roles assign(int list, Set<String> index) {
    Predicate<ParquetColumn> isIndex =
        each -> index.contains(each.name()) || each.name().matches("__index_level_\\d+__");
    BitSet unfit = where(isIndex.or(each -> !each.isFlat() || each.kind() == ValueKind.OTHER));
    where(each -> each.shape() == Shape.MEDIA).stream().forEach(bytes -> unfit.set(bytes + 1));
    // Bytes and the index are never features, but their name can make them the label.
    BitSet named =
        where(isIndex.or(ParquetColumn::isBytes).and(each -> Columns.isLikelyLabel(each.name())));
    if (request.wantsLabels() && request.options().columns().label() == null) {
      unfit.andNot(named);
    }
    BitSet text =
        where(
            each ->
                each.kind() == ValueKind.STRING
                    || each.kind() == ValueKind.BOOLEAN
                    || each.isBytes());
    Columns.Roles roles = ListColumn.assignRoles(request, columns, list, unfit, text);
    int last = all.size() - 1;
    if (roles.guessed() && unfit.get(last) && all.get(last).isBytes()) {
      request.warn(
          "%s holds bytes; if it is the label, name it with %s",
          columns.describe(last), Setting.LABEL_COLUMN);
    }
    int[] passedOver = IntStream.of(roles.features()).filter(named::get).toArray();
    if (passedOver.length == 0 || request.embeds()) {
      return roles;
    }
    request.note("left out, as bytes or an index: %s", columns.list(passedOver));
    IntStream.of(passedOver).forEach(unfit::set);
    IntStream.of(roles.labelColumns()).forEach(unfit::set);
    int[] features = columns.features(request, unfit);
    return new Columns.Roles(
        roles.label(), roles.labelWidth(), roles.stated(), roles.guessed(), features);
  }

  private BitSet where(Predicate<ParquetColumn> test) {
    BitSet found = new BitSet();
    IntStream.range(0, all.size()).filter(column -> test.test(all.get(column))).forEach(found::set);
    return found;
  }
}
