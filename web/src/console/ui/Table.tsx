import { type ComponentChildren, Fragment } from "preact";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  /** `false` leaves a column out, for one that depends on the caller's roles. */
  columns: (Column<Row> | false)[];
  /** What stands under a row, across all columns, while it is opened. */
  below?: (row: Row) => ComponentChildren;
}

/** On a narrow screen each row becomes a block, whose cells take their titles from `data-title`. */
export function Table<Row extends { id: string }>({ label, rows, columns, below }: Props<Row>) {
  const shown = columns.filter((column) => column !== false);
  const opened = (content: ComponentChildren) =>
    content && (
      <tr class="opened">
        <td colSpan={shown.length}>{content}</td>
      </tr>
    );
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {shown.map(({ title }) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Fragment key={row.id}>
            <tr>
              {shown.map(({ title, cell }) => (
                <td key={title} data-title={title}>
                  <div>{cell(row)}</div>
                </td>
              ))}
            </tr>
            {opened(below?.(row))}
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}
