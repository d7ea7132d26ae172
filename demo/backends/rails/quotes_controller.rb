class Quote
  include ActiveModel::Model
  STATES = { "Canada" => %w[Alberta Ontario], "USA" => %w[Ohio Texas] }.freeze
  attr_accessor :quantity, :country, :state

  validates :quantity, numericality: { only_integer: true, greater_than: 0 }
  validates :state, inclusion: { in: :states.to_proc }

  def states = STATES.fetch(country, [])
  def total = quantity.to_i * 12
end

class QuotesController < ActionController::Base
  check_form :create

  prepend_view_path __dir__

  def new = render(template: "quote", locals: { quote: Quote.new(quantity: 1) })

  def create
    quote = Quote.new(params.require(:quote).permit(:quantity, :country, :state))
    region = -> { render_to_string(partial: "/states", formats: :html, locals: { quote: quote }) }
    return if answer_check(quote, outputs: -> { { total: quote.total } }, html: region)

    render template: "quote", locals: { quote: quote }, status: quote.valid? ? 200 : 422
  end
end
