package dev.caucus.data.parquet;

import dev.caucus.data.column.ListColumn;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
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

  /** Takes the names of the columns that are pandas' index. */
  Columns.Roles assign(int list, Set<String> index) {
    Predicate<ParquetColumn> isIndex =
        each -> index.contains(each.name()) || each.name().matches("__index_level_\\d+__");
    BitSet unfit = where(isIndex.or(each -> !each.isFlat() || each.kind() == ValueKind.OTHER));
    BitSet media = where(each -> each.shape() == Shape.MEDIA);
    media.stream().forEach(bytes -> unfit.set(bytes + 1));
    // Bytes and the index are never features, but their name can make them the label.
    BitSet named =
        where(isIndex.or(ParquetColumn::isBytes).and(each -> Columns.isLikelyLabel(each.name())));
    if (list == Columns.NONE && request.wantsFeatures()) {
      media.andNot(columns.ignoredBy(request));
      tellOfPictures(media, all.size() - unfit.cardinality() + named.cardinality());
    }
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
    if (passedOver.length == 0) {
      return roles;
    }
    request.note("left out, as bytes or an index: %s", columns.list(passedOver));
    IntStream.of(passedOver).forEach(unfit::set);
    IntStream.of(roles.labelColumns()).forEach(unfit::set);
    int[] features = columns.features(request, unfit);
    return new Columns.Roles(
        roles.label(), roles.labelWidth(), roles.stated(), roles.guessed(), features);
  }

  private void tellOfPictures(BitSet media, int otherColumns) {
    if (media.isEmpty()) {
      return;
    }
    Message pictures =
        Message.of(
            "%s is a column of pictures or other media, which are not read from a table; embed them first",
            columns.describe(media.nextSetBit(0)));
    if (otherColumns <= (request.wantsLabels() ? 1 : 0)) {
      throw UserException.of("%s: %s", request.file(), pictures);
    }
    request.warn("%s", pictures);
  }

  private BitSet where(Predicate<ParquetColumn> test) {
    BitSet found = new BitSet();
    IntStream.range(0, all.size()).filter(column -> test.test(all.get(column))).forEach(found::set);
    return found;
  }
}
