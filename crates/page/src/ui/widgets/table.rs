//! A plain table of text.

use yew::prelude::*;

/// The head and the body. The first row has the headings, and the first column the rows' names.
pub fn rows(cells: &[Vec<String>]) -> Html {
    html! {
        <>
            <thead><tr>for text in &cells[0] { <th scope="col">{ text }</th> }</tr></thead>
            <tbody>
                for row in &cells[1..] {
                    <tr><th scope="row">{ &row[0] }</th>for text in &row[1..] { <td>{ text }</td> }</tr>
                }
            </tbody>
        </>
    }
}
