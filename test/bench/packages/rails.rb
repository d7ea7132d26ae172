# Prints the CPU time of a check, and of a request that validates the same form and replies with Rails's own errors.
require "json"
require "securerandom"
require "rails"
require "action_controller/railtie"
require "active_record"
require "validated_form"

class App < Rails::Application
  config.root = __dir__
  config.eager_load = false
  config.cache_classes = true
  config.logger = Logger.new(nil)
  config.cache_store = :memory_store
  config.secret_key_base = SecureRandom.hex(32)
  config.hosts.clear
  config.validated_form.checks_per_minute = nil
end
App.initialize!
App.routes.draw { resources :orders, only: :create }

ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
ActiveRecord::Base.connection.create_table(:orders)
ActiveRecord::Base.connection.create_table(:lines) { |t| t.references(:order) && t.string(:sku, :amount) }

class Line < ActiveRecord::Base
  validates :sku, presence: true
  validates :amount, numericality: { message: "%<value>s is no number" }
end

class Order < ActiveRecord::Base
  has_many :lines, index_errors: true
  accepts_nested_attributes_for :lines
end

class OrdersController < ActionController::Base
  check_form :create

  def create
    order = Order.new(params.require(:order).permit(lines_attributes: %i[sku amount]))
    return if answer_check(order)

    order.valid? ? head(204) : render(json: order.errors, status: 422)
  end
end

def milliseconds(body, status, headers)
  GC.start
  started = Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID, :float_millisecond)
  reply = Rack::MockRequest.new(App).post("/orders", input: body, **headers)
  raise "Status #{reply.status}" unless reply.status == status

  Process.clock_gettime(Process::CLOCK_PROCESS_CPUTIME_ID, :float_millisecond) - started
end

[100, 1000].product([true, false]) do |rows, valid|
  lines = rows.times.to_h { |index| [index.to_s, { sku: "a", amount: valid ? "1" : "x#{index}" }] }
  body = { order: { lines_attributes: lines } }.to_query
  Integer(ARGV.first).times do
    own, check = [{}, { "HTTP_PRECOGNITION" => "true" }].map { |mark| milliseconds(body, valid ? 204 : 422, mark) }
    puts({ rows: rows, valid: valid, own: own, check: check }.to_json)
  end
end
